import { h, hydrate, render, type FunctionComponent } from "preact";
import { readTagged, withTags } from "../model/tagged-json.ts";

const TAG = "pagebind-island";
const modules = new Map<string, Record<string, unknown>>();

/** Comes alive whenever it enters the page, also by an enhanced post or through htmx. */
class Island extends HTMLElement {
  static observedAttributes = ["data-props", "data-module"];
  #isLive = false;

  async show(): Promise<void> {
    const { module = "", name = "", props = "" } = this.dataset;
    // The polyfill is loaded only for props that need it.
    await (props.includes('["$Temporal.') && import("temporal-polyfill").then(({ Temporal }) => withTags(Temporal)));
    const component = modules.get(module)?.[name] as FunctionComponent | undefined;
    if (!component || !this.isConnected || props !== this.dataset.props) return;
    (this.#isLive ? render : hydrate)(h(component, readTagged(props) as object), this);
    this.#isLive = true;
  }

  connectedCallback(): void {
    this.style.display = "contents";
    void this.show();
  }

  attributeChangedCallback(): void {
    if (this.#isLive) void this.show();
  }

  disconnectedCallback(): void {
    // A move is a removal and an insertion.
    queueMicrotask(() => {
      if (this.isConnected || !this.#isLive) return;
      render(null, this);
      this.#isLive = false;
    });
  }
}

/** Called with each island module, and again when it is edited. */
export function defineIslands(module: string, components: Record<string, unknown>): void {
  modules.set(module, components);
  if (!customElements.get(TAG)) customElements.define(TAG, Island);
  else
    for (const island of document.querySelectorAll<Island>(TAG))
      if (island.dataset.module === module) void island.show();
}
