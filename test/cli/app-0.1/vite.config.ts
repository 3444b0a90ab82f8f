import { pagebind } from "pagebind/vite";

export default { plugins: [pagebind()] };
