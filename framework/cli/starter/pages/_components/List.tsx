// The controls of a list page. Each keeps the rest of the URL's query.
import { usePage } from "pagebind";
import type { Listing } from "pagebind/database";

export function SearchForm({ label }: { label: string }) {
  const search = usePage().httpContext.query.get("search") ?? "";
  return (
    <form method="get" role="search" class="search" asp-keep-query asp-route-page={null}>
      <input type="search" name="search" value={search} aria-label={label} />
      <button>Search</button>
    </form>
  );
}

/** A column's heading, which sorts by it, and the other way if it does already. */
export function SortHeader({ by, children }: { by: string; children: string }) {
  const sort = usePage().httpContext.query.get("sort");
  return (
    <th scope="col" aria-sort={sort === by ? "ascending" : sort === `-${by}` ? "descending" : undefined}>
      <a asp-keep-query asp-route-sort={sort === by ? `-${by}` : by} asp-route-page={null}>
        {children}
      </a>
    </th>
  );
}

export function Pager({ listing: { total, page, pages } }: { listing: Listing<unknown> }) {
  const link = (text: string, to: number) => (
    <a asp-keep-query asp-route-page={to}>
      {text}
    </a>
  );
  return (
    <nav class="pager" aria-label="Pages">
      <span>{total === 0 ? "Nothing found" : `Page ${page} of ${pages}, ${total} in all`}</span>
      {page > 1 && [link("First", 1), link("Previous", page - 1)]}
      {page < pages && [link("Next", page + 1), link("Last", pages)]}
    </nav>
  );
}
