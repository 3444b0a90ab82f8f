import { useEffect, useState } from "preact/hooks";

export function Counter() {
  const [count, setCount] = useState(0);
  useEffect(() => setCount(1), []);
  return <button onClick={() => setCount(count + 1)}>Count {count}</button>;
}
