import { PageModel } from "pagebind";

export default class InlineModel extends PageModel {
  render() {
    const { query } = this.httpContext;
    const name = query.get("name");
    switch (query.get("show")) {
      case "style":
        return <style>{`main > p::after { content: "a & b" } a[href^='/'] { top: 0 }`}</style>;
      case "script":
        return <script>{`if (1 < 2 && 'a' !== "b") run(\`&amp; \${3 > 2}\`);`}</script>;
      case "json":
        return <script>{`run(${JSON.stringify(name)});`}</script>;
      default:
        return <script>{`run('${name}');`}</script>;
    }
  }
}
