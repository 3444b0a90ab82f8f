import { createClient } from "pagebind/testing";
import { parseFragment } from "parse5";
import { Fragment, h } from "preact";
import { renderToStringAsync } from "preact-render-to-string";
import { expect, test } from "vitest";
import { compiled, uncompiled } from "../../.scratch/shapes/pages/Tree.page.tsx";
import { box } from "./box.ts";
import { pagebindParts, plainParts } from "./tree-parts.ts";

const client = await createClient();

function simplified({ nodeName, value, attrs, childNodes }) {
  if (nodeName === "#text") return value;
  const attributes = attrs?.map(({ prefix, name, value: text }) => [prefix ? `${prefix}:${name}` : name, text]);
  return { nodeName, attributes: Object.fromEntries(attributes ?? []), children: childNodes.map(simplified) };
}

/** What waits takes its ids later than it does in Preact, so there they need only differ. */
function parsed(html, waits) {
  const plain = html.replace(/<!--\/?\$s-->/g, "");
  return simplified(parseFragment(waits ? plain.replace(/data-id="[^"]+"/g, "data-id") : plain));
}

async function shown(tree) {
  box.sent = tree;
  return (await client.open("/Tree")).html;
}

test.each([
  ["compiled", compiled],
  ["made with h()", uncompiled],
])("random JSX, %s, renders as in Preact, and the same a second time", async (_, trees) => {
  for (const [i, make] of trees.entries()) {
    const source = String(uncompiled[i]);
    const waits = /k\.(Late|Lazy)/.test(source);
    const expected = parsed(await renderToStringAsync(h(Fragment, null, uncompiled[i](plainParts()))), waits);
    const tree = make(pagebindParts());
    for (const html of [await shown(tree), await shown(tree)]) {
      expect(parsed(html, waits), source).toEqual(expected);
      const ids = html.match(/data-id="[^"]+"/g) ?? [];
      expect(new Set(ids).size, source).toBe(ids.length);
    }
  }
});
