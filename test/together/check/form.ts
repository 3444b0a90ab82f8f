// Reads a page's HTML: its controls, its messages and its step.
import { parse } from "parse5";

const textOf = (node) => node.value ?? node.childNodes?.map(textOf).join("") ?? "";

function* elementsIn(node, outer = {}) {
  for (const child of node.childNodes ?? []) {
    if (!child.attrs) continue;
    const attributes = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]));
    const element = {
      node: child,
      tag: child.tagName,
      attributes,
      isHidden: outer.isHidden || "hidden" in attributes,
      isDisabled: outer.isDisabled || "disabled" in attributes,
      isInSummary: outer.isInSummary || attributes.class?.includes("validation-summary-errors"),
    };
    yield element;
    yield* elementsIn(child, element);
  }
}

function controlOf({ node, tag, attributes, isHidden, isDisabled }) {
  const options = [...elementsIn(node)].filter((inner) => inner.tag === "option");
  return {
    name: attributes.name,
    type: tag === "input" ? (attributes.type ?? "text") : tag,
    value: tag === "textarea" ? textOf(node) : (attributes.value ?? ""),
    text: textOf(node).trim(),
    action: attributes.formaction,
    isChecked: "checked" in attributes,
    isMultiple: "multiple" in attributes,
    isHiddenItself: "hidden" in attributes,
    isHidden,
    isDisabled,
    options: options.map((option) => ({
      value: option.attributes.value,
      isSelected: "selected" in option.attributes,
      isDisabled: option.isDisabled,
    })),
  };
}

export function readForm(html) {
  const elements = [...elementsIn(parse(html))];
  const all = elements.filter(({ tag }) => /^(input|select|textarea|button)$/.test(tag)).map(controlOf);
  const isMessage = ({ tag, attributes, isInSummary }) =>
    attributes.class?.includes("field-validation-error") || (isInSummary && tag === "li");
  const step = elements.find(({ tag }) => tag === "h2");
  return {
    controls: all.filter(({ name, type, isDisabled }) => name && !/button|submit/.test(type) && !isDisabled),
    buttons: all.filter(({ type, isHiddenItself }) => type === "button" && !isHiddenItself),
    /** Those that a user can see. */
    messages: elements.flatMap((element) => (isMessage(element) && !element.isHidden && textOf(element.node)) || []),
    step: step && textOf(step.node),
  };
}

/** The fields that a user can change, each with its controls. */
export function fieldsOf({ controls }) {
  const fields = new Map();
  for (const control of controls.filter(({ type }) => type !== "hidden" && type !== "file"))
    fields.set(control.name, [...(fields.get(control.name) ?? []), control]);
  return fields;
}

/** What the form posts if it is left alone. */
export function entriesOf({ controls }) {
  return controls.flatMap(({ name, type, value, isChecked, isMultiple, options }) => {
    if (type === "file" || (/checkbox|radio/.test(type) && !isChecked)) return [];
    if (type !== "select") return [[name, value.replace(/\r?\n|\r/g, "\r\n")]];
    const selected = options.filter(({ isSelected }) => isSelected);
    return (selected.length > 0 || isMultiple ? selected : options.slice(0, 1)).map((option) => [name, option.value]);
  });
}
