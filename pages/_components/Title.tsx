import type { ComponentChildren } from "preact";
import { Section } from "pagebind";

/** The page's heading, which is also the title of its tab. */
export function Title({ text, children }: { text: string; children?: ComponentChildren }) {
  return (
    <div>
      <Section name="title">{text}</Section>
      <h1>{text}</h1>
      {children && <p class="muted">{children}</p>}
    </div>
  );
}
