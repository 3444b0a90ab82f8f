// What a browser sends for a form, as the HTML standard says.
import { randomBytes } from "node:crypto";
import { isButton, isChoice, type Control } from "./controls.ts";
import { attributeOf } from "./dom.ts";

type Pair = [name: string, value: string | File];

const withCrLf = (text: string): string => text.replace(/\r?\n|\r/g, "\r\n");
const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

function valuesOf(control: Control, submitter: Control): (string | File)[] {
  if (isButton(control)) return control === submitter ? [control.value] : [];
  if (isChoice(control)) return control.checked ? [control.value] : [];
  if (control.type === "select")
    return control.options.filter(({ selected, disabled }) => selected && !disabled).map(({ value }) => value);
  if (control.type === "file") return control.files.length > 0 ? control.files : [new File([], "")];
  return [
    control.type === "textarea" || control.type === "hidden" ? control.value : control.value.replace(/[\r\n]/g, ""),
  ];
}

function multipart(pairs: readonly Pair[]): RequestInit {
  const boundary = `----pagebind${randomBytes(8).toString("hex")}`;
  const parts = pairs.flatMap(([name, value]) => {
    const file =
      typeof value === "string"
        ? ""
        : `; filename=${quoted(value.name)}\r\nContent-Type: ${value.type || "application/octet-stream"}`;
    return [`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}\r\n\r\n`, value, "\r\n"];
  });
  return {
    body: new Blob([...parts, `--${boundary}--\r\n`]),
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
  };
}

export function submission(controls: readonly Control[], submitter: Control, pageUrl: URL): [URL, RequestInit] {
  const setting = (name: string) =>
    attributeOf(submitter.element, `form${name}`) ?? attributeOf(submitter.form!, name) ?? "";
  const pairs = controls
    .filter(({ form, name, disabled }) => form === submitter.form && name !== "" && !disabled)
    .flatMap((control) =>
      valuesOf(control, submitter).map((value): Pair => [
        withCrLf(control.name),
        typeof value === "string" ? withCrLf(value) : value,
      ]),
    );
  const query = new URLSearchParams(
    pairs.map(([name, value]) => [name, typeof value === "string" ? value : value.name]),
  ).toString();
  const url = new URL(setting("action"), pageUrl);
  if (setting("method").toLowerCase() !== "post") return [Object.assign(url, { search: query }), {}];
  const encoded =
    setting("enctype") === "multipart/form-data"
      ? multipart(pairs)
      : { body: query, headers: { "content-type": "application/x-www-form-urlencoded" } };
  return [url, { method: "POST", ...encoded }];
}
