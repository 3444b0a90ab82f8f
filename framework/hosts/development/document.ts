import { attribute } from "../../server/views/html/attribute.ts";
import { escapeHtml } from "../../server/views/html/escape.ts";

/** The meta element gives Vite the nonce for the styles that it adds. */
export function viteClient(base: string, nonce?: string): string {
  const meta = nonce ? `<meta property="csp-nonce"${attribute("nonce", nonce)}>` : "";
  return `${meta}<script type="module"${attribute("src", `${base}/@vite/client`)}${attribute("nonce", nonce)}></script>`;
}

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { margin: 1.25rem }
h1 { font-size: 1.15rem; white-space: pre-wrap } h2 { font-size: 1rem; margin-top: 1.5rem }
pre { padding: 1rem; overflow: auto; border-radius: .5rem; background: light-dark(#f3f4f6, #22252b) }
table { width: 100%; border-collapse: collapse }
th, td { padding: .3rem .75rem .3rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top; overflow-wrap: anywhere }
mark, .error { color: light-dark(#b42318, #fda29b); background: none; font-weight: 600 }`;

/** A page of the development server's own. */
export function developmentDocument(title: string, body: string): string {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(title)}</title>`;
  return `<!DOCTYPE html><html lang="en"><head>${head}<style>${STYLE}</style></head><body><main>${body}</main></body></html>`;
}
