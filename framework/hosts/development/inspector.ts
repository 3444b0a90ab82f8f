import { randomBytes } from "node:crypto";
import { writeCommand } from "../../model/markup/command.ts";
import { HTML, type Answer } from "../../server/replies/reply.ts";
import { attribute } from "../../server/views/html/attribute.ts";
import { escapeHtml } from "../../server/views/html/escape.ts";
import { memberLines, reportedMembers, type MemberLine, type BoundPage } from "./binding-report.ts";
import { developmentDocument, viteClient } from "./document.ts";
import { untakenKeys, type UntakenKey } from "./untaken-keys.ts";

const PATH = "/@pagebind/inspector/";
/** Carries a report over a redirect. */
const COOKIE = "pagebind.inspector";
const REPORTS_KEPT = 100;

interface Report {
  readonly title: string;
  readonly members: readonly MemberLine[];
  readonly untaken: readonly UntakenKey[];
  /** The request that redirected to this one. */
  readonly earlier: Report | undefined;
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const head = headings.map((heading) => `<th>${heading}</th>`).join("");
  return `<table><thead><tr>${head}</tr></thead><tbody>${rows.map((cells) => `<tr><td>${cells.join("</td><td>")}</td></tr>`).join("")}</tbody></table>`;
}

const code = (text: string): string => `<code>${escapeHtml(text)}</code>`;
const error = (text: string): string => `<div class="error">${escapeHtml(text)}</div>`;

function reportHtml({ title, members, untaken, earlier }: Report): string {
  const bound = members.map(({ key, source, text, value, errors }) => [
    code(key),
    source,
    code(text),
    errors.map(error).join("") || code(value),
  ]);
  const left = untaken.map(({ key, source, text, reason }) => [code(key), source, code(text), error(reason)]);
  return (
    `${earlier ? reportHtml(earlier) : ""}<h1>${escapeHtml(title)}</h1>` +
    (left.length > 0 ? table(["Key that nothing took", "Source", "Received", "Why"], left) : "") +
    (bound.length > 0
      ? table(["Member", "Source", "Received", "Value or error"], bound)
      : "<p>Nothing is bound for this request.</p>")
  );
}

/** A file of its own, since a strict policy allows no style attribute. */
const PANEL_SHEET = "panel.css";
const PANEL_STYLE = `
#pagebind-inspector { position: fixed; right: 8px; bottom: 8px; z-index: 2147483647; max-width: calc(100vw - 16px); padding: 4px 10px; border-radius: 8px; background: #1f2430; color: #fff; font: 13px/1.6 system-ui, sans-serif }
#pagebind-inspector summary { cursor: pointer }
#pagebind-inspector iframe { display: block; width: 860px; max-width: 100%; height: 55vh; margin: 4px 0 6px; border: 0; border-radius: 4px; background: Canvas }`;

/** It needs no script, and its text stays out of the page, where a test or a search would find it. */
function panelHtml(path: string, id: string, report: Report, nonce: string | undefined): string {
  const count = report.untaken.length + (report.earlier?.untaken.length ?? 0);
  const sheet = `<link rel="stylesheet" href="${path}${PANEL_SHEET}"${attribute("nonce", nonce)}>`;
  const summary = `<summary>Binding${count > 0 ? `: ${count} not taken` : ""}</summary>`;
  const frame = `<iframe title="Binding report" loading="lazy" src="${path}${id}"></iframe>`;
  return `<aside id="pagebind-inspector" aria-label="Binding inspector">${sheet}<details>${summary}${frame}</details></aside>`;
}

/** Answers "why is my model empty?", on the page and in the terminal. */
export class Inspector {
  readonly #reports = new Map<string, Report>();

  readonly #path: string;

  constructor(
    private readonly base: string,
    private readonly warn: (line: string) => void,
  ) {
    this.#path = base + PATH;
  }

  #record(page: BoundPage, status: number): [id: string, report: Report] {
    const { hono, address, cookies } = page.request;
    const { method } = hono.req;
    const members = reportedMembers(page);
    const title = `${method} ${address.path} → ${page.command ? writeCommand(page.command) : (page.handler.description?.method ?? "no handler")} → ${status}`;
    const report = {
      title,
      members: memberLines(members, page),
      untaken: untakenKeys(members, page),
      earlier: this.#reports.get(cookies.get(COOKIE) ?? ""),
    };
    // JSON.stringify keeps a posted key's control characters out of the terminal.
    for (const { key, reason } of report.untaken)
      this.warn(
        `pagebind: ${method} ${address.path}: nothing took ${JSON.stringify(key)}. ${JSON.stringify(reason).slice(1, -1)}`,
      );
    const id = randomBytes(12).toString("hex");
    this.#reports.set(id, report);
    if (this.#reports.size > REPORTS_KEPT) this.#reports.delete(this.#reports.keys().next().value!);
    return [id, report];
  }

  inspect(page: BoundPage, answer: Answer): Answer {
    const [id, report] = this.#record(page, answer.status);
    if (answer instanceof Response) return answer;
    const { cookies, nonceIfUsed: nonce } = page.request;
    const headers = { ...answer.headers, "pagebind-inspector": this.#path + id };
    if (answer.status === 302) cookies.set(COOKIE, id, 60);
    if (!answer.isWholePage) return { ...answer, headers };
    if (cookies.get(COOKIE)) cookies.delete(COOKIE);
    const html = [answer.body as string | string[]].flat().join("");
    const end = html.lastIndexOf("</body>");
    const [before, after] = end < 0 ? [html, ""] : [html.slice(0, end), html.slice(end)];
    const added = panelHtml(this.#path, id, report, nonce) + viteClient(this.base, nonce);
    return { ...answer, headers, body: before + added + after };
  }

  /** Undefined if the URL is not a report's. */
  reportAt(url: string): Response | undefined {
    const { pathname } = new URL(url);
    if (!pathname.startsWith(this.#path)) return undefined;
    const id = pathname.slice(this.#path.length);
    if (id === PANEL_SHEET) return new Response(PANEL_STYLE, { headers: { "content-type": "text/css" } });
    const report = this.#reports.get(id);
    const body = developmentDocument(
      "Binding report",
      report ? reportHtml(report) : "<p>This report is gone. Reload the page.</p>",
    );
    return new Response(body, {
      status: report ? 200 : 404,
      headers: { "content-type": HTML, "cache-control": "no-store" },
    });
  }
}
