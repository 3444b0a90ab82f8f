// Preact runs each component, so that hooks, context and lifecycle are its own. What the component returns is kept
// from it: pagebind writes that, and no element of the app's is ever handed to a renderer that would change it.
import { h, options, type ComponentChildren, type ComponentClass, type FunctionComponent, type VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { jsx } from "preact/jsx-runtime";
import { oncePer } from "../../../model/lazy.ts";
import { idCounterOf, setIdCounter, type IdCounter } from "../../../model/markup/preact-internals.ts";
import { isThenable } from "../../../model/maybe-promise.ts";

const IDS = Symbol("ids");

/** Preact's context, which here also carries the counter of `useId`. */
export interface Context {
  readonly [IDS]: IdCounter;
}

export function contextWithIds(prefix: string, outer?: object): Context {
  return { ...outer, [IDS]: [prefix, 0] };
}

interface Instance {
  props: unknown;
  getChildContext?(): object;
}

export interface Outcome {
  result: unknown;
  /** What the component has asked to wait for, by throwing it. */
  suspension: PromiseLike<unknown> | undefined;
  /** The context of its children. */
  context: Context;
  isSuspense: boolean;
}

/** Runs `render` for an instance, and gives Preact nothing to show. */
type Capture = (instance: Instance, render: () => unknown) => ComponentChildren;

function isClass(type: VNode["type"]): type is ComponentClass {
  return typeof (type as ComponentClass).prototype?.render === "function";
}

interface Call {
  readonly vnode: VNode;
  readonly ids: IdCounter;
  readonly capture: Capture;
}

function Caller(this: Instance, { vnode, ids, capture }: Call, context: unknown): ComponentChildren {
  const { type, props } = vnode;
  // useContext reads the value from the Provider's own props.
  this.props = props;
  setIdCounter(this, ids);
  return capture(this, () => (type as FunctionComponent).call(this, props, context));
}

/** A Consumer is given its context's value in place of the whole context. */
const callerFor = oncePer((contextType: object) => {
  function Consumer(this: Instance, call: Call, value: unknown): ComponentChildren {
    return Caller.call(this, call, value);
  }
  return Object.assign(Consumer, { contextType });
});

function functionStandIn(call: Call): VNode {
  const { contextType } = call.vnode.type as { contextType?: object };
  return jsx(contextType ? callerFor(contextType) : Caller, call);
}

function classStandIn({ vnode: { type, props }, ids, capture }: Call): VNode {
  const standIn = new Proxy(type as ComponentClass, {
    construct(Class, [given, context]) {
      const instance = new Class(given, context);
      const render = instance.render.bind(instance);
      instance.render = (...args) => capture(instance, () => render(...args));
      return instance;
    },
  });
  function Root(this: Instance): VNode {
    setIdCounter(this, ids);
    return h(standIn, props as object) as VNode;
  }
  return h(Root, null) as VNode;
}

function Failing({ error }: { error: unknown }): never {
  throw error;
}

/** With `failure`, an error boundary is shown what its children threw, and gives what it renders then. */
export function runComponent(vnode: VNode, context: Context, failure?: { error: unknown }): Outcome {
  const outcome: Outcome = { result: undefined, suspension: undefined, context, isSuspense: false };
  const ids = context[IDS];
  const count = ids[1];
  let rendered: Instance | undefined;
  const capture: Capture = (instance, render) => {
    const isFirst = rendered === undefined;
    rendered = instance;
    if (failure && isFirst) return h(Failing, failure);
    try {
      outcome.result = render();
    } catch (thrown) {
      if (!isThenable(thrown)) throw thrown;
      outcome.suspension = thrown;
      ids[1] = count;
    }
    return null;
  };
  renderToString((isClass(vnode.type) ? classStandIn : functionStandIn)({ vnode, ids, capture }), context);

  const ownIds = idCounterOf(rendered!) ?? ids;
  outcome.isSuspense = ownIds !== ids;
  if (outcome.isSuspense || rendered!.getChildContext)
    outcome.context = { ...context, ...rendered!.getChildContext?.(), [IDS]: ownIds };
  return outcome;
}

/** On the server, Preact heeds error boundaries only if the app has set its option. */
export function isErrorBoundary({ type }: VNode): boolean {
  if (!(options as { errorBoundaries?: boolean }).errorBoundaries || !isClass(type)) return false;
  return Boolean(type.getDerivedStateFromError ?? type.prototype.componentDidCatch);
}
