// Whatever JSX reaches Preact's renderer uncompiled passes through here, just before its turn.
import { Fragment, options, type VNode } from "preact";
import { Island, islands } from "./island.ts";
import { renderable, Uncompiled } from "./template.ts";
import { hookless, viewIfAny } from "./view.ts";

interface Component {
  (this: unknown, props: unknown, context: unknown): unknown;
  readonly contextType?: unknown;
}

/** Stands in for a component, whose result may then be a promise, a date or a decimal. */
function Forgiving(
  this: { props: unknown },
  { component, props }: { component: Component; props: unknown },
  context: unknown,
): unknown {
  // useContext reads the value from the Provider's own props.
  this.props = props;
  return renderable(component.call(this, props, context));
}

function prepare(vnode: VNode): void {
  const { type, props } = vnode;
  if (type === Fragment) {
    if (!("tpl" in props)) props.children = renderable(props.children);
  } else if (typeof type === "string") {
    Object.assign(vnode, { type: Uncompiled, props: { tag: type, props } });
  } else if (islands.has(type) && !viewIfAny()!.scope.inIsland) {
    Object.assign(vnode, { type: Island, props: { component: type, props } });
  } else if (type !== (Forgiving as Component) && !hookless.has(type) && !type.prototype?.render) {
    const { contextType } = type as Component;
    // A context's Consumer is given its value in place of the context, and calls its child with that.
    if (!contextType) Object.assign(vnode, { type: Forgiving, props: { component: type, props } });
    else if (typeof props.children === "function") {
      const consume = props.children as (value: unknown) => unknown;
      props.children = (value: unknown) => renderable(consume(value));
    }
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
