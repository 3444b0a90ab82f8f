import { useEffect, useRef, useState } from "preact/hooks";
import { Decimal } from "pagebind";

function totalIn(form: HTMLFormElement): Decimal {
  const amountOf = (input: HTMLInputElement | null) => new Decimal(input?.value || 0);
  return [...form.querySelectorAll(".line")].reduce(
    (sum, line) =>
      sum.plus(amountOf(line.querySelector("[name$=Price]")).times(amountOf(line.querySelector("[name$=Quantity]")))),
    new Decimal(0),
  );
}

/** The server renders `start`. In a browser, it then follows what is typed. */
export default function Total({ start }: { start: Decimal }) {
  const [total, setTotal] = useState(start);
  const output = useRef<HTMLOutputElement>(null);
  useEffect(() => {
    const form = output.current!.form!;
    const update = () => setTotal(totalIn(form));
    update();
    form.addEventListener("input", update);
    return () => form.removeEventListener("input", update);
  }, [start]);
  return (
    <output class="total" ref={output}>
      Total {total}
    </output>
  );
}
