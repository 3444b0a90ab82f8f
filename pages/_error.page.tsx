import { Title } from "./_components/Title.tsx";

export default function Failure() {
  return <Title text="Something went wrong">The error has been logged. Go back and try again.</Title>;
}
