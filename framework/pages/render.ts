import { h, type ComponentChildren, type FunctionComponent } from "preact";
import { attribute } from "../html/attribute.ts";
import { renderView } from "../html/render-tree.ts";
import { checkSectionsAreShown } from "../html/sections.ts";
import { idPrefixFor, View } from "../html/view.ts";
import type { Culture } from "../model/culture.ts";
import { eventually, andThen, type Eventually } from "../model/eventually.ts";
import { oncePer } from "../model/lazy.ts";
import { pageCultureOf, PAGE_CULTURE_META } from "../model/browser-protocol.ts";
import type { Assets, Layout } from "./description.ts";
import type { Exchange } from "./exchange.ts";
import type { ViewData } from "./page-model.ts";
import { HTML, type Reply } from "./reply.ts";
import { ExchangeView } from "./view-request.ts";

const NO_ASSETS: Assets = { styles: [], scripts: [] };

const cultureTag = oncePer(
  (culture: Culture) =>
    `<meta name="${PAGE_CULTURE_META}"${attribute("content", JSON.stringify(pageCultureOf(culture)))}>`,
);

function withAssets(parts: string[], { styles, scripts }: Assets, view: View): string[] {
  const { base, culture } = view.request;
  const modules = view.scripts.size > 0 ? [...new Set([...scripts, ...view.scripts])] : scripts;
  if (styles.length + modules.length === 0) return parts;
  const nonce = attribute("nonce", view.request.nonce);
  let tags = styles.map((url) => `<link rel="stylesheet"${attribute("href", base + url)}${nonce}>`).join("");
  if (modules.length > 0) tags += cultureTag(culture);
  tags += modules.map((url) => `<script type="module"${attribute("src", base + url)}${nonce}></script>`).join("");
  const headEnd = view.isDocument ? /<\/head>|<body|<\/html>/ : /^/;
  const part = parts.findIndex((html) => headEnd.test(html));
  return parts.with(
    part,
    parts[part]!.replace(headEnd, (end) => tags + end),
  );
}

function Page({ show }: { show: () => ComponentChildren }): ComponentChildren {
  return show();
}

/** Renders a body inside its layouts. They run first, so that their context reaches it. */
function renderInLayouts(
  request: ExchangeView,
  viewData: ViewData,
  body: () => unknown,
  layouts: readonly Layout[],
  idPrefix: string,
): Eventually<[View, string[]]> {
  const before = layouts.length > 0 ? { ...viewData } : undefined;
  let made: { children: ComponentChildren } | undefined;
  let isStale = false;
  const show = (): ComponentChildren => {
    if (made) return made.children;
    made = { children: body() as ComponentChildren };
    // The layouts have read viewData by now. If render() has changed it, they run again before its JSX is used.
    isStale =
      before !== undefined &&
      Object.entries(viewData).some(([name, value]) => before[name as keyof typeof before] !== value);
    return isStale ? null : made.children;
  };
  const pass = (): Eventually<[View, string[]]> => {
    const view = new View(request, idPrefix);
    const tree = layouts.reduceRight<ComponentChildren>(
      (children, layout) => h(layout, { children }),
      h(Page, { show }),
    );
    const html = renderView(view, tree);
    return andThen(view.settled(), () => {
      if (!isStale) return [view, view.fill(html)];
      isStale = false;
      return pass();
    });
  };
  return pass();
}

function htmlReply(
  exchange: Exchange,
  body: () => unknown,
  layouts: readonly Layout[],
  assets: Assets,
): Eventually<Reply> {
  const request = new ExchangeView(exchange);
  const idPrefix = idPrefixFor(assets !== NO_ASSETS);
  return andThen(renderInLayouts(request, exchange.viewData, body, layouts, idPrefix), ([view, parts]) => {
    if (layouts.length > 0) checkSectionsAreShown(view);
    const headers: Record<string, string> = { "content-type": HTML };
    if (request.hasToken) headers["cache-control"] = "no-cache, no-store";
    const html = withAssets(parts, assets, view);
    return { status: 200, headers, body: html.length === 1 ? html[0]! : html };
  });
}

export function renderPartial(exchange: Exchange, fragment: ComponentChildren): Eventually<Reply> {
  return htmlReply(exchange, () => fragment, [], NO_ASSETS);
}

export function renderPage(exchange: Exchange, isWhole: boolean): Eventually<Reply> {
  const { page, plan } = exchange;
  if (!plan.hasView)
    throw new Error(`${plan.entry.file} has no view to show.\nGive it a render() method, or return another result.`);
  const component = plan.description.component as FunctionComponent | undefined;
  exchange.showsPage = isWhole;
  const body = () => (component ? component({}) : page.render!());
  return andThen(eventually(page.beforeRender?.()), () =>
    htmlReply(exchange, body, isWhole ? plan.layouts : [], isWhole ? plan.assets : NO_ASSETS),
  );
}
