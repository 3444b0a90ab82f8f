// Random JSX trees, each as source for the compiler and as calls of h(). The seed fixes both.
import fc from "fast-check";

const code = JSON.stringify;
const text = fc.string({ unit: fc.constantFrom(..."ab <>&\"'é{}\\/", "&amp;", "</p>"), maxLength: 5 }).map(code);
const flag = fc.constantFrom("true", "false", "null", "undefined");
const number = fc.constantFrom("0", "1", "2.5");
const style = fc
  .subarray(
    [
      "marginTop: 4",
      "top: 0",
      "opacity: 0.5",
      '"line-height": 2',
      "zIndex: 3",
      '"--myGap": 2',
      'color: "red"',
      "left: null",
    ],
    { maxLength: 3 },
  )
  .map((members) => `({ ${members.join(", ")} })`);
const named = (names, value) => fc.record({ name: fc.constantFrom(...names.split(" ")), value });

/** `way` is how the value gets to the element. */
const attributesOf = (...kinds) =>
  fc.uniqueArray(
    fc.tuple(fc.oneof(...kinds), fc.constantFrom("literal", "value", "spread", "signal")).map(([item, way]) => ({
      ...item,
      way: /^on/i.test(item.name) ? "spread" : way,
    })),
    { maxLength: 4, selector: ({ name }) => name.toLowerCase().replace(/name$|^html|-/g, "") },
  );
// preact/compat, which Suspense needs, drops an empty class from what h() makes.
const classes = named(
  "class className",
  text.filter((value) => value !== '""'),
);
const htmlAttributes = attributesOf(
  classes,
  named("title TITLE htmlFor for data-x data-camelCase aria-label accessKey itemProp", text),
  named("hidden readOnly autoFocus noValidate inert draggable spellcheck aria-hidden data-on", flag),
  named("tabIndex colSpan maxLength data-count", number),
  named(
    "href HREF src formAction imageSrcSet httpEquiv acceptCharset",
    fc.constantFrom('"/a?b=1&c"', '"https://x.test/"'),
  ),
  named("style", fc.oneof(style, fc.constant('"color: red"'))),
  named("onclick onClick onMouseOver", fc.constantFrom('"go()"', "(() => {})")),
);
const svgAttributes = attributesOf(
  classes,
  named("strokeWidth stroke-width fillOpacity fontSize underlinePosition textLength markerWidth tabindex", number),
  named("viewBox clipPath clipPathUnits textAnchor xlinkHref xmlLang preserveAspectRatio", text),
);

const element = (tag, attributes, children) => fc.record({ tag, attributes, children });
const expression = (value) => value.map((source) => ({ source }));
const none = fc.constant([]);
const component = (tag, children, attributes = none) =>
  element(fc.constantFrom(...tag.split(" ")), attributes, children);

/** Ways for an element to reach the component that clones it. */
const WAYS = ["_", "[_][0]", "(() => _)()", "[1].map(() => _)[0]", "({ kept: _ }).kept"];

const { node } = fc.letrec((tie) => {
  const children = fc.array(tie("node"), { maxLength: 3 });
  const host = component("div span b section my-box label form button", children, htmlAttributes);
  const passed = fc.record({ way: fc.constantFrom(...WAYS), inner: host });
  return {
    node: fc.oneof(
      { maxDepth: 4, depthSize: "xlarge" },
      fc.oneof(
        expression(
          fc.oneof(
            text,
            number,
            flag,
            text.map((value) => `signal(${value})`),
          ),
        ),
        component("k.Id k.Hooked k.Consumed k.Typed", none),
        component("input br img", none, htmlAttributes),
        component("textarea title", fc.tuple(expression(text))),
        component("script style", fc.tuple(expression(fc.constantFrom('"a > b"', "\"f('x')\"")))),
      ),
      { weight: 3, arbitrary: host },
      component(
        "svg",
        fc.array(component("path text clipPath g", none, svgAttributes), { maxLength: 3 }),
        svgAttributes,
      ),
      component("k.Pass k.Classy k.Memo k.Forwarded k.Twice k.Listed k.Late k.Lazy k.Moved k.Suspense", children),
      component("k.Theme.Provider k.Theme", children, fc.tuple(named("value", text))),
      element(fc.constant(""), none, children),
      component("k.Clone k.Describe", fc.tuple(passed)),
      passed.map((value) => ({ tag: "k.Clone", attributes: [{ name: "of", tree: value }], children: [] })),
    ),
  };
});

export const TREES = fc.sample(fc.array(node, { minLength: 1, maxLength: 3 }), { seed: 12, numRuns: 200 });

function valueOf({ value, way, tree }, write) {
  if (tree) return write(tree);
  if (way === "signal") return `signal(${value})`;
  return way === "value" ? `k.same(${value})` : value;
}

function jsxOf({ source, way, inner, tag, attributes, children }) {
  if (source) return source;
  if (inner) return way.replace("_", () => jsxOf(inner));
  const written = attributes.map((item) =>
    item.way === "spread" ? ` {...{ ${code(item.name)}: ${item.value} }}` : ` ${item.name}={${valueOf(item, jsxOf)}}`,
  );
  const inside = children.map((child) => (child.tag === undefined ? `{${jsxOf(child)}}` : jsxOf(child)));
  return `<${tag}${written.join("")}>${inside.join("")}</${tag}>`;
}

function callsOf({ source, way, inner, tag, attributes, children }) {
  if (source) return source;
  if (inner) return way.replace("_", () => callsOf(inner));
  const type = tag.startsWith("k.") ? tag : code(tag);
  const props = attributes.map((item) => `${code(item.name)}: ${valueOf(item, callsOf)}`);
  return `k.h(${[tag ? type : "Fragment", `{ ${props.join(", ")} }`, ...children.map(callsOf)].join(", ")})`;
}

const roots = TREES.map((children) => ({ tag: "main", attributes: [], children }));

export const TREE_PAGE = `
import { signal } from "@preact/signals";
import { Fragment } from "preact";
import { box } from "../../../test/shapes/box.ts";

export const compiled = [${roots.map((root) => `(k) => ${jsxOf(root)}`).join(",\n")}];
export const uncompiled = [${roots.map((root) => `(k) => ${callsOf(root)}`).join(",\n")}];
export default function Tree() { return box.sent; }`;
