import { usePage } from "pagebind";

export default function Named() {
  return <p>secret {usePage().httpContext.routeValues.name}</p>;
}
