import { h, hydrate, render, type FunctionComponent, type VNode } from "preact";
import { ISLAND_TAG } from "../model/markup/browser-protocol.ts";
import { setIdCounter, type IdCounter } from "../model/markup/preact-internals.ts";
import { readTagged, withTags } from "../model/values/tagged-json.ts";
import { page } from "./dom.ts";
import "./island-elements.ts";

const modules = new Map<string, Record<string, unknown>>();

/** The id prefixes of the islands that are alive. */
const prefixes = new Set<string>();

function Root(this: object, { ids, island }: { ids: IdCounter; island: VNode }): VNode {
  setIdCounter(this, ids);
  return island;
}

/** Comes alive whenever it enters the page, also by an enhanced post or through htmx. */
class Island extends HTMLElement {
  static observedAttributes = ["data-props", "data-module"];
  /** Defined while it is alive. */
  #ids: IdCounter | undefined;

  async show(): Promise<void> {
    const { module = "", name = "", props = "" } = this.dataset;
    // The polyfill is loaded only for props that need it.
    await (props.includes('["$Temporal.') && import("temporal-polyfill").then(({ Temporal }) => withTags(Temporal)));
    const component = modules.get(module)?.[name] as FunctionComponent | undefined;
    if (!component || !this.isConnected || props !== this.dataset.props) return;
    const island = h(component, readTagged(props) as object);
    if (this.#ids) render(h(Root, { ids: this.#ids, island }), this);
    else this.#start(island);
  }

  #start(island: VNode): void {
    // After an enhanced post, an island that stayed may hold the prefix that the server gave this one.
    let prefix = this.dataset.ids!;
    while (prefixes.has(prefix)) prefix += "x";
    prefixes.add(prefix);
    this.#ids = [prefix, 0];
    (prefix === this.dataset.ids ? hydrate : render)(h(Root, { ids: this.#ids, island }), this);
  }

  connectedCallback(): void {
    this.style.display = "contents";
    void this.show();
  }

  attributeChangedCallback(): void {
    if (this.#ids) void this.show();
  }

  disconnectedCallback(): void {
    // A move is a removal and an insertion.
    queueMicrotask(() => {
      if (this.isConnected || !this.#ids) return;
      render(null, this);
      prefixes.delete(this.#ids[0]);
      this.#ids = undefined;
    });
  }
}

/** Called with each island module, and again when it is edited. */
export function defineIslands(module: string, components: Record<string, unknown>): void {
  modules.set(module, components);
  if (!customElements.get(ISLAND_TAG)) customElements.define(ISLAND_TAG, Island);
  else
    for (const island of page.querySelectorAll<Island>(ISLAND_TAG))
      if (island.dataset.module === module) void island.show();
}
