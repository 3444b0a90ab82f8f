import type { ComponentChildren } from "preact";

/** Names and values. */
export function Facts({
  of,
}: {
  of: Iterable<readonly [string, ComponentChildren]> | Record<string, ComponentChildren>;
}) {
  const facts = Symbol.iterator in of ? [...of] : Object.entries(of);
  if (facts.length === 0) return null;
  return (
    <dl class="card">
      {facts.map(([name, value]) => (
        <>
          <dt>{name}</dt>
          <dd>{value ?? "–"}</dd>
        </>
      ))}
    </dl>
  );
}
