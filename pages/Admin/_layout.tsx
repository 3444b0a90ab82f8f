import type { ComponentChildren } from "preact";
import { usePage } from "pagebind";

export default function AdminLayout({ children }: { children: ComponentChildren }) {
  return (
    <>
      {children}
      <form class="actions" asp-page="/Account/Login" asp-page-handler="Logout">
        <span class="muted">Admin area, signed in as {usePage().httpContext.user?.name}</span>
        <button class="quiet">Sign out</button>
      </form>
    </>
  );
}
