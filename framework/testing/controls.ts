import { attributeOf, closest, elementsIn, has, rawText, textOf, type Element } from "./dom.ts";

export interface Option {
  readonly value: string;
  readonly text: string;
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

function optionsOf(select: Element): Option[] {
  const options = elementsIn(select)
    .filter(({ tagName }) => tagName === "option")
    .map((option) => ({
      value: attributeOf(option, "value") ?? textOf(option),
      text: textOf(option),
      disabled: has(option, "disabled"),
      selected: has(option, "selected"),
    }));
  if (has(select, "multiple")) return options;
  const shown = options.findLast(({ selected }) => selected) ?? options.find(({ disabled }) => !disabled);
  return options.map((option) => ({ ...option, selected: option === shown }));
}

export function controlsOf(elements: readonly Element[]): Control[] {
  const labels = new Map<string | undefined, string[]>();
  for (const label of elements.filter((element) => element.tagName === "label" && has(element, "for"))) {
    labels.set(attributeOf(label, "for"), [...(labels.get(attributeOf(label, "for")) ?? []), textOf(label)]);
  }
  return elements
    .filter(({ tagName }) => ["input", "select", "textarea", "button"].includes(tagName))
    .map((element) => {
      const { tagName } = element;
      const inside = (name: string) => closest(element, (ancestor) => ancestor.tagName === name);
      const type =
        tagName === "input" || tagName === "button"
          ? (attributeOf(element, "type")?.toLowerCase() ?? (tagName === "input" ? "text" : "submit"))
          : tagName;
      const written = tagName === "textarea" ? rawText(element) : attributeOf(element, "value");
      const [label, fieldset] = [inside("label"), inside("fieldset")];
      const legend = fieldset && elementsIn(fieldset).find((child) => child.tagName === "legend");
      const own = [
        attributeOf(element, "aria-label"),
        label && textOf(label),
        tagName === "button" ? textOf(element) : type === "submit" ? written : undefined,
      ];
      return {
        element,
        form: has(element, "form")
          ? elements.find((form) => attributeOf(form, "id") === attributeOf(element, "form"))
          : inside("form"),
        type,
        name: attributeOf(element, "name") ?? "",
        labels: [...(labels.get(attributeOf(element, "id")) ?? []), ...own.filter((text) => text !== undefined)],
        legend: legend && (type === "radio" || type === "checkbox") ? textOf(legend) : undefined,
        disabled:
          has(element, "disabled") ||
          closest(element, (ancestor) => ancestor.tagName === "fieldset" && has(ancestor, "disabled")) !== undefined,
        options: tagName === "select" ? optionsOf(element) : [],
        value: written ?? (type === "radio" || type === "checkbox" ? "on" : ""),
        checked: has(element, "checked"),
        files: [],
      };
    });
}
