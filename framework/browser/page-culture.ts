import { PAGE_CULTURE_META, type PageCulture } from "../model/markup/browser-protocol.ts";
import { page } from "./dom.ts";

let content: string;

/** Read at each use, since an enhanced post may have brought another page. One with no scripts says nothing. */
export function pageCulture(): PageCulture {
  content = page.querySelector<HTMLMetaElement>(`meta[name=${PAGE_CULTURE_META}]`)?.content ?? content;
  return JSON.parse(content) as PageCulture;
}
