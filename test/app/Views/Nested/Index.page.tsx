import { Section, usePage } from "pagebind";

export default function Nested() {
  return (
    <>
      inside
      {!usePage().httpContext.query.has("without") && (
        <Section name={usePage().httpContext.query.get("name") ?? "heading"}>Heading </Section>
      )}
    </>
  );
}
