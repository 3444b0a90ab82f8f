import { Directory } from "../_components/Directory.tsx";
import { Title } from "../_components/Title.tsx";
import { SAMPLES } from "./list.ts";

export default function Samples() {
  return (
    <>
      <Title text="Samples">Model binding, one rule at a time.</Title>
      <Directory of={SAMPLES} />
    </>
  );
}
