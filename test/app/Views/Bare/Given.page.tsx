import { Component, cloneElement, h } from "preact";
import { lazy, Suspense } from "preact/compat";
import { useId } from "preact/hooks";
import { renderToStringAsync } from "preact-render-to-string";
import { Decimal, PageModel, partial } from "pagebind";

class Boundary extends Component {
  static getDerivedStateFromError = (error) => ({ error });
  render({ children }, { error }) {
    return error ? <p>{error.message}</p> : children;
  }
}

function Broken() {
  throw new Error("caught");
}

const Numbered = () => <i id={useId()} />;
const Marked = ({ children }) => cloneElement(children, { class: "marked" });

export default class extends PageModel {
  Name = "Ada";

  async onGetMail() {
    const Total = lazy(async () => ({ default: () => <b>{new Decimal("1.5")}</b> }));
    const mail = (
      <a href={"javascript:go()".trim()}>
        <Suspense>
          <Total />
        </Suspense>
      </a>
    );
    return { html: await renderToStringAsync(h("p", null, mail)), type: mail.type };
  }

  onGetBoundary() {
    return partial(
      <Boundary>
        <form>
          <Broken />
        </form>
      </Boundary>,
    );
  }

  onGetFragment() {
    return partial(<Numbered />);
  }

  render() {
    const changed = <b>changed</b>;
    changed.props.title = "later";
    return (
      <>
        <Numbered />
        {changed}
        <Marked>
          <input asp-for={this.Name} onfocus="select()" />
        </Marked>
        <p class="own" {...{ className: "other" }} style={{ tabSize: 2, gridGap: 2, aspectRatio: 2 }} />
      </>
    );
  }
}
