import { useContext } from "preact/hooks";
import { Decimal, PageModel, Temporal } from "pagebind";
import { Loaded, Numbered, Tabs, Theme } from "./parts.tsx";

export default class ViewsModel extends PageModel {
  text = "";
  wait = 0;

  async onGet(text = "", wait = 0) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    Object.assign(this, { text, wait });
  }

  render() {
    const { text } = this;
    this.viewData.title = `Views ${useContext(Theme)}`;
    return (
      <>
        <p id="values">
          {new Decimal("1234.5")} | {[new Temporal.PlainDate(2024, 2, 9)]} |{" "}
          <Tabs>
            <b>{new Date("2024-02-09T13:05Z")}</b>
          </Tabs>
        </p>
        <Loaded wait={this.wait}>
          <Loaded wait={0}>{text}</Loaded>
        </Loaded>
        <a href={text} title={text} {...{ "data-spread": text }}>
          {[text]}
        </a>
        <a href={text} className="plain" onclick="track()" style={{ marginTop: 4, opacity: 1 }} aria-hidden={false}>
          A&amp;B&nbsp;&copy;
        </a>
        <textarea value={`\n${text}`} />
        <select multiple value={["1", "3"]}>
          <option>1</option>
          <option>01</option>
          <option value={3}>three</option>
        </select>
        <svg viewBox="0 0 1 1">
          <path strokeWidth={2} />
        </svg>
        <Numbered />
        <form>
          <Numbered />
        </form>
      </>
    );
  }
}
