import { RenderSection } from "pagebind";

export default function Inner({ children }) {
  return (
    <section>
      <RenderSection name="heading" required />
      {children}
    </section>
  );
}
