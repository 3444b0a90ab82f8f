// The components of the random trees.
import { cloneElement, Component, createContext, Fragment, h, isValidElement, toChildArray } from "preact";
import { forwardRef, lazy, memo, Suspense } from "preact/compat";
import { useContext, useId, useState } from "preact/hooks";
import { RenderSection, Section } from "pagebind";

const Theme = createContext("none");
const Pass = ({ children }) => children;

function outline(node) {
  if (!isValidElement(node) || "peek" in node) return "value";
  if (typeof node.type !== "string") return node.type === Fragment ? "fragment" : "component";
  const inside = /^(script|style)$/.test(node.type) ? [] : toChildArray(node.props.children);
  return `${node.type}:${"title" in node.props}(${inside.map(outline).join()})`;
}

const SHARED = {
  Theme,
  Pass,
  Suspense,
  same: (value) => value,
  Id: () => h("i", { "data-id": useId() }),
  Hooked: () => useState(useContext(Theme))[0],
  Consumed: () => h(Theme.Consumer, null, (theme) => h("u", null, theme)),
  Typed: class extends Component {
    static contextType = Theme;
    render() {
      return h("s", null, this.context);
    }
  },
  Classy: class extends Component {
    static getDerivedStateFromProps = () => ({ title: "derived" });
    render({ children }, { title }) {
      return h("div", { title }, children);
    }
  },
  Memo: memo(Pass),
  Forwarded: forwardRef(({ children }, ref) => h("em", { ref }, children)),
  Twice: ({ children }) => [children, children],
  Listed: ({ children }) => toChildArray(children).map((child) => h("q", null, child)),
  Clone: ({ of, children }) => cloneElement(of ?? children, { lang: "cloned" }),
  Describe: ({ children }) => [outline(children), children],
};

const lazyPass = () => lazy(async () => ({ default: Pass }));

/** Plain Preact has no async components and no sections, so there they only show their children. */
export const plainParts = () => ({ ...SHARED, h, Lazy: lazyPass(), Late: Pass, Moved: Pass });

export function pagebindParts() {
  let sections = 0;
  return {
    ...SHARED,
    // Frozen, so that a renderer which changes an element throws.
    h(...args) {
      const vnode = h(...args);
      Object.freeze(vnode.props);
      return Object.freeze(vnode);
    },
    Lazy: lazyPass(),
    Late: async ({ children }) => children,
    Moved({ children }) {
      const name = `section${sections++}`;
      return [h(RenderSection, { name }), h(Section, { name }, children)];
    },
  };
}
