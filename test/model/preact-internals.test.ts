// Each test asks Preact itself about one thing that framework/model/markup/preact-internals.ts takes for granted.
import { cloneElement, Fragment, h, isValidElement, options } from "preact";
import * as compat from "preact/compat";
import { useId } from "preact/hooks";
import { jsxTemplate } from "preact/jsx-runtime";
import { renderToString, renderToStringAsync } from "preact-render-to-string";
import { expect, onTestFinished, test } from "vitest";
import * as internals from "../../framework/model/markup/preact-internals.ts";

const Id = () => useId();

test("useId counts in the counter of a component above", () => {
  function Root() {
    internals.setIdCounter(this, ["own", 7]);
    return [h(Id), h(Id)];
  }
  expect(renderToString(h(Root))).toBe("own-7own-8");
});

test("a Suspense keeps a counter for what is inside it", () => {
  let counter;
  class Watched extends compat.Suspense {
    render(props, state) {
      const result = super.render(props, state);
      counter = internals.idCounterOf(this);
      return result;
    }
  }
  expect(renderToString(h(Watched, null, h(Id)))).toBe(`${counter[0]}-0`);
  expect(counter[1]).toBe(1);
});

test("a marked object is an element to Preact and to preact/compat", () => {
  class Marked {
    type = "b";
    props = {};
  }
  internals.markAsElement(Marked.prototype);
  expect([isValidElement(new Marked()), compat.isValidElement(new Marked())]).toEqual([true, true]);
  expect(renderToString(cloneElement(new Marked(), { id: "x" }))).toBe('<b id="x"></b>');
});

test("the listener runs before the renderer reads an element", () => {
  const before = { ...options };
  onTestFinished(() => void Object.assign(options, before));
  const element = h("b", null);
  internals.beforePreactRenders((vnode) => {
    if (vnode === element) vnode.type = "i";
  });
  expect(renderToString(element)).toBe("<i></i>");
});

test("a precompiled template and a comment are Fragments with known props", () => {
  const { type, props } = jsxTemplate(["<b>", "</b>"], "x");
  expect([type, internals.precompiledParts(props)]).toEqual([Fragment, { strings: ["<b>", "</b>"], values: ["x"] }]);
  const comment = h(Fragment, { UNSTABLE_comment: "note" });
  expect(renderToString(comment)).toBe(`<!--${internals.commentOf(comment.props)}-->`);
});

test("what has suspended, and what is left to the browser, stand between known comments", async () => {
  const Lazy = compat.lazy(async () => ({ default: () => "late" }));
  expect(await renderToStringAsync(h(compat.Suspense, null, h(Lazy)))).toBe(internals.markSuspended("late"));

  const error = { $$typeof: Symbol.for("react.recoverable") };
  function BrowserOnly() {
    throw error;
  }
  expect(internals.isLeftToBrowser(error)).toBe(true);
  expect(renderToString(h(compat.Suspense, { fallback: "soon" }, h(BrowserOnly)))).toBe(internals.markFallback("soon"));
});
