import { Title } from "./_components/Title.tsx";

export default function NotFound() {
  return (
    <Title text="Not found">
      There is nothing at this address. <a asp-page="/Index">Go to the start.</a>
    </Title>
  );
}
