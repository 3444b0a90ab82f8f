// asp-append-version, on an element that loads a file.
import { fromAppRoot } from "../../../model/markup/disarm.ts";
import { isOn } from "./asp-attributes.ts";
import { Element, type Helper, type Helpers } from "./element.ts";

const versioned: Helper = (element, view, _, content) => {
  const { base } = view.request;
  const name = element.tag === "link" ? "href" : "src";
  const url = isOn(element.asp["asp-append-version"]) ? element.textOf(name) : undefined;
  const changed = url ? { [name]: view.request.withVersion(fromAppRoot(url, base)) } : undefined;
  return element.wrap(new Element(element.tag, { ...element.written, ...changed }).attributes(base), content?.());
};

export const VERSION_HELPERS: Helpers = { "[asp-append-version]": versioned };
