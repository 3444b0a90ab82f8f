// Whatever JSX reaches Preact's renderer uncompiled passes through here, just before its turn.
import { Fragment, options, type FunctionComponent, type VNode } from "preact";
import { Island, islands } from "./island.ts";
import { renderable, Uncompiled } from "./template.ts";
import { hookless, viewIfAny } from "./view.ts";

interface Component {
  (this: unknown, props: unknown, context: unknown): unknown;
  readonly isForgiving?: boolean;
  readonly contextType?: unknown;
}

/**
 * The same component, but what it returns may be a promise, a date or a decimal. It is not cached: a component
 * may be a closure over one request, which a WeakMap would keep alive until a full collection.
 */
function forgiving(component: Component): Component {
  const { render } = {
    render(this: unknown, props: unknown, context: unknown): unknown {
      return renderable(component.call(this, props, context));
    },
  };
  return Object.assign(render, { isForgiving: true, contextType: component.contextType });
}

function prepare(vnode: VNode): void {
  const { type, props } = vnode;
  if (type === Fragment) {
    if (!("tpl" in props)) props.children = renderable(props.children);
  } else if (typeof type === "string") {
    Object.assign(vnode, { type: Uncompiled, props: { tag: type, props } });
  } else if (islands.has(type) && !viewIfAny()!.scope.inIsland) {
    Object.assign(vnode, { type: Island, props: { component: type, props } });
  } else if (!(type as Component).isForgiving && !hookless.has(type) && !type.prototype?.render) {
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
