import { Counter } from "./Counter.island.tsx";

export default function Index() {
  return (
    <>
      <h1>Home</h1>
      <Counter />
    </>
  );
}
