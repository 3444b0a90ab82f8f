import { useSignal } from "@preact/signals";
import { h } from "preact";
import { lazy, Suspense } from "preact/compat";
import { useEffect, useId, useState } from "preact/hooks";
import dot from "./dot.svg";

const HOME = h("a", { class: "home", href: "~/home" });
const Named = () => {
  const id = useId();
  return <input id={id} ref={(input) => input?.setAttribute("data-live", id)} />;
};
const Slow = lazy(async () => ({ default: () => [<Named />, <b>slow</b>] }));

export default function Links({ stored }) {
  const [isLive, setLive] = useState(false);
  const [isOpen, setOpen] = useState(false);
  const url = useSignal("~/first");
  useEffect(() => setLive(true), []);
  const open = () => {
    setOpen(true);
    url.value = "JavaScript:go()";
  };
  return (
    <div>
      <Named />
      <Suspense fallback="waiting">
        <Slow />
      </Suspense>
      <a class="signal" href={url}>
        {url}
      </a>
      <button disabled={!isLive} onClick={open}>
        Open
      </button>
      {isOpen && (
        <section>
          <Named />
          {HOME}
          <img src={dot} srcset="~/a.png 1x, ~/b.png 2x" alt="" />
          {stored.map((props) => [<a {...props} />, h("button", props), <svg>{h("a", props)}</svg>])}
          <script>{`document.title = '${stored.length}'`}</script>
        </section>
      )}
    </div>
  );
}
