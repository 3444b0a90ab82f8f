import type { ComponentChildren } from "preact";
import { RenderSection, usePage } from "pagebind";
import "./site.css";

const SECTIONS = [
  ["/Order", "Order"],
  ["/Products", "Products"],
  ["/Invoice/Index", "Invoice"],
  ["/Permit/Index", "Permit"],
  ["/Employees/Index", "Employees"],
  ["/Catalog/Index", "Catalog"],
  ["/Samples/Index", "Samples"],
  ["/Admin/Index", "Admin"],
] as const;

export default function Layout({ children }: { children: ComponentChildren }) {
  const { tempData, httpContext } = usePage();
  const message = tempData.get<string>("Message");
  const section = new URL(httpContext.request.url).pathname.toLowerCase().split("/");
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>
          <RenderSection name="title" required /> · pagebind
        </title>
        <link rel="icon" href="~/favicon.svg" />
      </head>
      <body>
        <header>
          <a class="brand" asp-page="/Index">
            pagebind
          </a>
          <nav aria-label="Site">
            {SECTIONS.map(([page, text]) => (
              <a asp-page={page} aria-current={section.includes(text.toLowerCase()) ? "true" : undefined}>
                {text}
              </a>
            ))}
          </nav>
          <a asp-page="/Account/Login">{httpContext.user?.name ?? "Sign in"}</a>
        </header>
        <main>
          {message && (
            <p class="flash" role="status">
              {message}
            </p>
          )}
          {children}
        </main>
      </body>
    </html>
  );
}
