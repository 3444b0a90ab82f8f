import type { ComponentChildren } from "preact";
import { usePage } from "pagebind";
import "./site.css";

export default function Layout({ children }: { children: ComponentChildren }) {
  const { viewData, tempData } = usePage();
  const message = tempData.get<string>("Message");
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{viewData.title ?? "My app"}</title>
        <link rel="icon" href="~/favicon.svg" />
      </head>
      <body>
        <header>
          <nav aria-label="Site">
            <a asp-page="/Index">My app</a>
            <a asp-page="/Contacts/Index">Contacts</a>
          </nav>
        </header>
        <main>
          {message && <p role="status">{message}</p>}
          {children}
        </main>
      </body>
    </html>
  );
}
