// Which attributes could run a script, and what is written instead. The server and islands share this.

/** Where built styles, scripts and images are served from. */
export const ASSET_PATH = "/_assets/";

/** `~/` stands for the app's root. Whatever follows it stays a path: a second slash would begin another host. */
export function fromAppRoot(url: string, base: string): string {
  return url.startsWith("~/") ? `${base}/${url.slice(2).replace(/^[/\\\t\r\n]+/, "")}` : url;
}

/** Disarms a URL that would run as a script, and puts `~/` and built assets under the path that the app is mounted at. */
function safeUrl(url: string, base: string): string {
  if (url.startsWith("~/")) return fromAppRoot(url, base);
  if (url.startsWith("/")) return url.startsWith(ASSET_PATH) ? base + url : url;
  return isScriptUrl(url) ? "about:invalid" : url;
}

export function isScriptUrl(url: string): boolean {
  // Browsers skip spaces and control characters when they read the scheme.
  const squeezed = url.replace(/[\s\p{Cc}]/gu, "");
  return /^(javascript:|vbscript:|data:(text\/html|[^,]*\/(xhtml\+)?xml|[^,]*script))/i.test(squeezed);
}

function safeImages(list: string, base: string): string {
  return list.replace(/(?<=^\s*|,\s*)[~/][^\s,]*/g, (url) => safeUrl(url, base));
}

/** An SVG animation can give its values to a link's href. */
function safeSteps(steps: string, base: string): string {
  return steps.replace(/[^;]+/g, (step) => safeUrl(step, base));
}

export type UrlRule = (text: string, base: string) => string;

const ONE_URL = /^(href|src|action|formaction|poster|cite|data|ping|xlink:?href)$/i;

/** What makes an attribute's value safe, if it holds URLs. */
export function urlRuleOf(tag: string, name: string): UrlRule | undefined {
  if (ONE_URL.test(name)) return safeUrl;
  if (/^(image)?srcset$/i.test(name)) return safeImages;
  return /^(set|animate)$/i.test(tag) && /^(to|from|by|values)$/i.test(name) ? safeSteps : undefined;
}

export function isEventAttribute(name: string): boolean {
  return /^on/i.test(name);
}
