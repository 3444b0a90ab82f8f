import { signal } from "@preact/signals";
import { h } from "preact";
import { usePage } from "pagebind";

export default function Stored() {
  const stored = JSON.parse(usePage().httpContext.query.get("stored"));
  const signals = Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, signal(value)]));
  return (
    <>
      <a {...stored} />
      <a {...signals} />
      {h("a", stored)}
      <script>{usePage().httpContext.query.get("code")}</script>
      <svg>
        <set {...stored} />
      </svg>
      <form method="post" {...stored}>
        <button {...stored} />
      </form>
    </>
  );
}
