import { pagebind } from "../../framework/vite.ts";

export default { plugins: [pagebind()] };
