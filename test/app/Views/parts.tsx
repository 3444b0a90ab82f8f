import { Component, cloneElement, createContext, h, toChildArray } from "preact";
import { useContext, useId } from "preact/hooks";
import { Section, useService } from "pagebind";
import { Greeter } from "../_services.ts";

export const Theme = createContext("light");

export async function Loaded({ wait, children }) {
  const [greeter, theme] = [useService(Greeter), useContext(Theme)];
  await new Promise((resolve) => setTimeout(resolve, wait));
  return (
    <div>
      {greeter.greet()} {theme} {children}
      <Section name="aside">late aside</Section>
    </div>
  );
}

// Written as a library would be: with h(), classes, and a look at its children.
export class Tabs extends Component {
  render({ children }) {
    return h(
      "nav",
      null,
      toChildArray(children).map((tab, i) => cloneElement(tab, { "data-tab": i })),
    );
  }
}

export const Numbered = () => h("i", { id: useId() });
