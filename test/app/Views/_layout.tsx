import { RenderSection, usePage } from "pagebind";
import { Theme } from "./parts.tsx";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <title>{usePage().viewData.title ?? "untitled"}</title>
      </head>
      <body>
        <aside>
          <RenderSection name="aside">no aside</RenderSection>
        </aside>
        <Theme.Provider value="dark">
          <main>{children}</main>
        </Theme.Provider>
      </body>
    </html>
  );
}
