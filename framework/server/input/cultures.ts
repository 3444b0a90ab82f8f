import { unescape } from "node:querystring";
import { Culture, DEFAULT_CULTURE, type CultureSettings } from "../../model/culture/culture.ts";
import type { Cookies } from "./cookies.ts";
import { preferences } from "./header-value.ts";

function checked(name: string): string {
  try {
    const [known] = Intl.NumberFormat.supportedLocalesOf(name);
    if (known) return known;
  } catch {
    // Falls through to the same message as for a well-formed name that Intl does not know.
  }
  throw new Error(`cultures in _app.ts: ${JSON.stringify(name)} is not known to Intl. Write a tag such as "de-DE".`);
}

/** The cultures that an app offers. Nothing is kept for a name that a request brings. */
export class Cultures {
  readonly default: Culture;
  readonly varies: boolean;
  readonly #byName = new Map<string, Culture>();

  constructor(names: readonly string[] | undefined, settings: CultureSettings) {
    const cultures = (names?.length ? names.map(checked) : [DEFAULT_CULTURE]).map(
      (name) => new Culture(name, settings),
    );
    this.default = cultures[0]!;
    this.varies = cultures.length > 1;
    for (const culture of cultures.toReversed()) this.#byName.set(culture.name.split("-")[0]!, culture);
    for (const culture of cultures) this.#byName.set(culture.name.toLowerCase(), culture);
  }

  /** The culture of exactly that name. */
  named(name: string): Culture | undefined {
    const culture = this.#byName.get(name.toLowerCase());
    return culture?.name === name ? culture : undefined;
  }

  /** The culture of that name, or else the first one of its language. */
  #offered(name: string | undefined): Culture | undefined {
    const folded = name?.toLowerCase();
    return folded ? (this.#byName.get(folded) ?? this.#byName.get(folded.split("-")[0]!)) : undefined;
  }

  /** From the query, then a cookie (ours, or ASP.NET's), then Accept-Language. */
  choose(fromQuery: string | undefined, cookies: Cookies, headers: Headers): Culture {
    const fromAspNet = /(?:^|\|)c=([^|]*)/.exec(unescape(cookies.get(".AspNetCore.Culture") ?? ""))?.[1];
    const chosen = this.#offered(fromQuery) ?? this.#offered(cookies.get("culture")) ?? this.#offered(fromAspNet);
    if (chosen) return chosen;
    const wanted = preferences(headers.get("accept-language") ?? "");
    return this.#offered(wanted.find((name) => this.#offered(name))) ?? this.default;
  }
}
