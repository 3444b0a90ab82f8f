import { PAGE_CULTURE_META, type PageCulture } from "../model/markup/browser-protocol.ts";

/** Read at each use, since an enhanced post may have brought another page. */
export function pageCulture(): PageCulture {
  return JSON.parse(document.querySelector<HTMLMetaElement>(`meta[name=${PAGE_CULTURE_META}]`)!.content) as PageCulture;
}
