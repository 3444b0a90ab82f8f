import { Decimal, Temporal, usePage } from "pagebind";
import { Counter } from "./Counter.island.tsx";
import dot from "./dot.svg";
import styles from "./island.module.css";

export default function Island() {
  const label = usePage().httpContext.query.get("label") ?? "Count";
  return (
    <div class={styles.box} id="end">
      <img src={dot} alt="" />
      <Counter label={label} start={new Decimal("0.1")} day={new Temporal.PlainDate(2024, 2, 28)} at={new Date(0)} />
    </div>
  );
}
