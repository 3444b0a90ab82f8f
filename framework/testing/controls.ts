import { isInputType, sanitised } from "../model/markup/input-value.ts";
import { attributeOf, closest, collapsed, elementsIn, has, inside, textContent, textOf, type Element } from "./dom.ts";

export interface Option {
  readonly value: string;
  readonly labels: readonly string[];
  readonly disabled: boolean;
  selected: boolean;
}

/** A form control, with the state that a user has given it. */
export interface Control {
  readonly element: Element;
  readonly form: Element | undefined;
  readonly type: string;
  readonly name: string;
  readonly labels: readonly string[];
  /** The legend of the fieldset that a radio button or a checkbox stands in. */
  readonly legend: string | undefined;
  readonly disabled: boolean;
  readonly options: readonly Option[];
  value: string;
  checked: boolean;
  files: File[];
}

export const isChoice = ({ type }: Control): boolean => type === "radio" || type === "checkbox";
export const isButton = ({ type }: Control): boolean => ["submit", "button", "reset", "image"].includes(type);
export const isSubmitter = ({ type }: Control): boolean => type === "submit" || type === "image";

/** Ticks a box. A radio button takes the tick from the others of its group. */
export function tick(box: Control, all: readonly Control[]): void {
  const isRival = ({ type, name, form }: Control) => type === "radio" && name === box.name && form === box.form;
  if (box.type === "radio" && box.name !== "") for (const rival of all.filter(isRival)) rival.checked = false;
  box.checked = true;
}

function optionOf(option: Element): Option {
  const group = inside(option, "optgroup");
  return {
    value: attributeOf(option, "value") ?? collapsed(textContent(option)),
    labels: [textOf(option), attributeOf(option, "label")].filter((text) => text !== undefined),
    disabled: has(option, "disabled") || (group !== undefined && has(group, "disabled")),
    selected: has(option, "selected"),
  };
}

function optionsOf(select: Element): Option[] {
  const options = elementsIn(select)
    .filter(({ tagName }) => tagName === "option")
    .map(optionOf);
  if (has(select, "multiple")) return options;
  const isListBox = Number.parseInt(attributeOf(select, "size") ?? "") > 1;
  const first = isListBox ? undefined : options.find(({ disabled }) => !disabled);
  const shown = options.findLast(({ selected }) => selected) ?? first;
  return options.map((option) => ({ ...option, selected: option === shown }));
}

function typeOf(element: Element): string {
  const type = attributeOf(element, "type")?.toLowerCase() ?? "";
  if (element.tagName === "input") return isInputType(type) ? type : "text";
  if (element.tagName === "button") return type === "button" || type === "reset" ? type : "submit";
  return element.tagName;
}

function initialValue(element: Element, type: string): string {
  if (type === "textarea") return textContent(element);
  const written = attributeOf(element, "value");
  if (type === "radio" || type === "checkbox") return written ?? "on";
  if (type === "submit" && element.tagName === "input") return written ?? "Submit";
  return sanitised(type, written ?? "", (name) => attributeOf(element, name));
}

function legendOf(fieldset: Element): Element | undefined {
  return fieldset.childNodes.find((child): child is Element => child.nodeName === "legend");
}

/** A disabled fieldset disables all that is in it, except in its first legend. */
function isDisabled(element: Element): boolean {
  const disables = (ancestor: Element) =>
    ancestor.tagName === "fieldset" &&
    has(ancestor, "disabled") &&
    !closest(element, (between) => between === legendOf(ancestor));
  return has(element, "disabled") || closest(element, disables) !== undefined;
}

function formOf(element: Element, elements: readonly Element[], html: string): Element | undefined {
  const id = attributeOf(element, "form");
  if (id !== undefined) {
    const named = elements.find((other) => id !== "" && attributeOf(other, "id") === id);
    return named?.tagName === "form" ? named : undefined;
  }
  // The parser closes a form among a table's rows at once, but gives it every control up to its end tag.
  const startOf = ({ sourceCodeLocation }: Element) => sourceCodeLocation?.startOffset ?? 0;
  const isOpen = (form: Element) =>
    startOf(form) < startOf(element) && !/<\/form\b/i.test(html.slice(startOf(form), startOf(element)));
  return inside(element, "form") ?? elements.find((other) => other.tagName === "form" && isOpen(other));
}

function ownLabels(element: Element, type: string): string[] {
  const around = inside(element, "label");
  const labels = [attributeOf(element, "aria-label"), around && textOf(around)];
  if (element.tagName === "button") labels.push(textOf(element));
  else if (type === "submit") labels.push(initialValue(element, type));
  else if (type === "image") labels.push(attributeOf(element, "alt"));
  return labels.filter((text) => text !== undefined);
}

/** `elements` are all those of the page, which was parsed from `html`. */
export function controlsOf(elements: readonly Element[], html: string): Control[] {
  const labels = new Map<string | undefined, string[]>();
  for (const label of elements.filter((element) => element.tagName === "label" && has(element, "for"))) {
    labels.set(attributeOf(label, "for"), [...(labels.get(attributeOf(label, "for")) ?? []), textOf(label)]);
  }
  const controls = elements
    .filter(({ tagName }) => ["input", "select", "textarea", "button"].includes(tagName))
    .map((element): Control => {
      const type = typeOf(element);
      const fieldset = inside(element, "fieldset");
      const legend = fieldset && elementsIn(fieldset).find((child) => child.tagName === "legend");
      return {
        element,
        form: formOf(element, elements, html),
        type,
        name: attributeOf(element, "name") ?? "",
        labels: [...(labels.get(attributeOf(element, "id")) ?? []), ...ownLabels(element, type)],
        legend: legend && (type === "radio" || type === "checkbox") ? textOf(legend) : undefined,
        disabled: isDisabled(element),
        options: type === "select" ? optionsOf(element) : [],
        value: initialValue(element, type),
        checked: false,
        files: [],
      };
    });
  for (const control of controls) if (has(control.element, "checked")) tick(control, controls);
  return controls;
}
