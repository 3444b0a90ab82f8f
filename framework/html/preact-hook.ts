// Whatever JSX reaches Preact's renderer uncompiled passes through here, just before its turn.
import { Fragment, options, type FunctionComponent, type VNode } from "preact";
import { oncePer } from "../model/lazy.ts";
import { Island, islands } from "./island.ts";
import { renderable, Uncompiled } from "./template.ts";
import { viewIfAny } from "./view.ts";

type Component = (this: unknown, props: unknown, context: unknown) => unknown;

const wrappers = new WeakSet<object>();

/** The same component, but what it returns may be a promise, a date or a decimal. */
const forgiving = oncePer((component: Component): Component => {
  function wrapper(this: unknown, props: unknown, context: unknown): unknown {
    return renderable(component.call(this, props, context));
  }
  wrappers.add(wrapper);
  return Object.setPrototypeOf(wrapper, component) as Component;
});

function prepare(vnode: VNode): void {
  const { type, props } = vnode;
  if (type === Fragment) {
    if (!("tpl" in props)) props.children = renderable(props.children);
  } else if (typeof type === "string") {
    Object.assign(vnode, { type: Uncompiled, props: { tag: type, props } });
  } else if (islands.has(type) && !viewIfAny()!.scope.inIsland) {
    Object.assign(vnode, { type: Island, props: { component: type, props } });
  } else if (!type.prototype?.render && !wrappers.has(type)) {
    vnode.type = forgiving(type as Component) as FunctionComponent;
  }
}

let isInstalled = false;

export function installPreactHook(): void {
  if (isInstalled) return;
  isInstalled = true;
  // __b is the hook that runs before each vnode. Preact keeps these short names stable for its add-ons.
  const hooks = options as { __b?: (vnode: VNode) => void };
  const earlier = hooks.__b;
  hooks.__b = (vnode) => {
    if (viewIfAny()) prepare(vnode);
    earlier?.(vnode);
  };
}
