// An app may give its compiled JSX to Preact's own renderer, for an e-mail. pagebind still writes it, so that dates
// and decimals are shown and URLs are disarmed there too.
import { h, type VNode } from "preact";
import { useId } from "preact/hooks";
import { beforePreactRenders } from "../../../model/markup/preact-internals.ts";
import { CompiledElement, disguise } from "./blueprint.ts";
import { htmlOf, raw } from "./render-tree.ts";
import { contextWithIds } from "./run-component.ts";

interface CompiledProps {
  element: CompiledElement;
}

function Written({ element }: CompiledProps, context: object): VNode {
  return raw(htmlOf(element, contextWithIds(useId(), context)));
}

/** When something suspends, Preact tries again from the component above it. This is that component. */
function Compiled(props: CompiledProps): VNode<CompiledProps> {
  disguise(undefined);
  return h(Written, props);
}

beforePreactRenders((element) => {
  if (element instanceof CompiledElement)
    disguise({ element, as: { type: Compiled as VNode["type"], props: { element }, key: undefined, ref: undefined } });
});
