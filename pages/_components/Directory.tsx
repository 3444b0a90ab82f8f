/** Cards that link to pages. */
export function Directory({ of }: { of: readonly (readonly [page: string, title: string, shows: string])[] }) {
  return (
    <ul class="columns">
      {of.map(([page, title, shows]) => (
        <li class="card">
          <a asp-page={page}>{title}</a>
          <p class="muted">{shows}</p>
        </li>
      ))}
    </ul>
  );
}
