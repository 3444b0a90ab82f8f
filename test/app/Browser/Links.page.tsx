import { useId } from "preact/hooks";
import Links from "./Links.island.tsx";

const SCRIPT = " java\tscript:go()";
const STORED = [
  ...["href", "HREF", "formAction", "xlinkHref", "xlink:href"].map((name) => ({ [name]: SCRIPT })),
  { href: [SCRIPT] },
  { href: "x:void(0)", protocol: "javascript" },
  { ONCLICK: "go()", onclick: "go()" },
  { innerHTML: "<i onclick='go()'></i>" },
];

export default function LinksPage() {
  return (
    <>
      <input id={useId()} />
      <Links stored={STORED} />
      <Links stored={[]} />
    </>
  );
}
