import { h, type ComponentChildren } from "preact";
import type { Culture } from "../../model/culture/culture.ts";
import { oncePer } from "../../model/lazy.ts";
import { PAGE_CULTURE_META, pageCultureOf } from "../../model/markup/browser-protocol.ts";
import type { Command } from "../../model/markup/command.ts";
import { andThen, toMaybePromise, type MaybePromise } from "../../model/maybe-promise.ts";
import type { Assets } from "../app/description.ts";
import type { PageContext } from "../handlers/page-context.ts";
import { resumePost } from "../handlers/resume-post.ts";
import { hasKeptPosts } from "../security/kept-posts.ts";
import { checkStepIsShown } from "../views/editors/step.ts";
import { Forms } from "../views/fields/forms.ts";
import { attribute } from "../views/html/attribute.ts";
import { renderView } from "../views/rendering/render-tree.ts";
import { checkSectionsAreShown } from "../views/rendering/sections.ts";
import { idPrefixFor, View } from "../views/view.ts";
import { prepareView } from "./prepare-view.ts";
import { HTML, type Reply } from "./reply.ts";
import { PageViewRequest, type FormEvents } from "./view-request.ts";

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
  const withTags = parts[part]!.replace(headEnd, (end) => tags + end);
  return parts.with(part, withTags);
}

function Page({ show }: { show: () => ComponentChildren }): ComponentChildren {
  return show();
}

/** Renders a body inside its layouts. They run first, so that their context reaches it. */
function renderInLayouts(
  request: PageViewRequest,
  { plan, viewData }: PageContext,
  body: () => unknown,
  isWholePage: boolean,
): MaybePromise<[View, string[]]> {
  const layouts = isWholePage ? plan.layouts : [];
  const idPrefix = idPrefixFor(isWholePage);
  const before = layouts.length > 0 ? { ...viewData } : undefined;
  let made: { children: ComponentChildren } | undefined;
  let isStale = false;
  let isPostedSure = false;
  const joinedEarly = new Set<string>();
  const show = (): ComponentChildren => {
    if (made) return made.children;
    made = { children: body() as ComponentChildren };
    // The layouts have read viewData by now. If render() has changed it, they run again before its JSX is used.
    isStale =
      before !== undefined &&
      Object.entries(viewData).some(([name, value]) => before[name as keyof typeof before] !== value);
    return isStale ? null : made.children;
  };
  const pass = (posted: number | undefined): MaybePromise<[View, string[]]> => {
    isStale = false;
    const known = joinedEarly.size;
    const view = new View(request, idPrefix, new Forms(posted, joinedEarly));
    const tree = layouts.reduceRight<ComponentChildren>(
      (children, layout) => h(layout, { children }),
      h(Page, { show }),
    );
    const html = renderView(view, tree);
    return andThen(view.settled(), () => {
      // A control that stands before its form was written as for a post. If that is a GET form, it is written again.
      if (isStale || joinedEarly.size > known) return pass(posted);
      // Only the finished page shows whether the posted form still stands where it did.
      const found = isPostedSure ? posted : view.forms.findPosted(request.postedForm);
      isPostedSure = true;
      return found === posted ? [view, view.fill(html)] : pass(found);
    });
  };
  return pass(request.postedForm?.position);
}

/** Unless it `isWholePage`, it is a fragment: it has no layout, and brings no styles or scripts but its islands'. */
function htmlReply(
  page: PageContext,
  events: FormEvents,
  body: () => unknown,
  isWholePage: boolean,
): MaybePromise<Reply> {
  const rendered = andThen(prepareView(page), (prepared) =>
    renderInLayouts(new PageViewRequest(page, events, prepared), page, body, isWholePage),
  );
  return andThen(rendered, ([view, parts]) => {
    if (isWholePage && page.plan.layouts.length > 0) checkSectionsAreShown(view);
    checkStepIsShown(view);
    const headers: Record<string, string> = { "content-type": HTML };
    const html = withAssets(parts, isWholePage ? page.plan.assets : NO_ASSETS, view);
    return { status: 200, headers, body: html.length === 1 ? html[0]! : html, isWholePage };
  });
}

export function renderFragment(
  page: PageContext,
  command: Command | undefined,
  fragment: ComponentChildren,
): MaybePromise<Reply> {
  return htmlReply(page, { command }, () => fragment, false);
}

export function renderPage(page: PageContext, command: Command | undefined, isWhole: boolean): MaybePromise<Reply> {
  const { model, plan, request } = page;
  if (!plan.hasView)
    throw new Error(`${plan.entry.file} has no view to show.\nGive it a render() method, or return another result.`);
  const { component } = plan.description;
  const body = () => (component ? component({}) : model.render!());
  const mayResume = isWhole && request.hono.req.method === "GET" && hasKeptPosts(request) && !request.isPrefetch;
  return andThen(mayResume ? resumePost(page) : undefined, (resumed) =>
    andThen(toMaybePromise(model.beforeRender?.()), () => htmlReply(page, { command, resumed }, body, isWhole)),
  );
}
