import { useState } from "preact/hooks";

export function Counter({ label, start, day, at }) {
  const [clicks, setClicks] = useState(0);
  return (
    <button onClick={() => setClicks(clicks + 1)}>
      {label} {start.plus(clicks)} {day.add({ days: clicks })} {at.getUTCFullYear()}
    </button>
  );
}
