// In an app, this is `import { pagebind } from "pagebind/vite"`.
import { pagebind } from "./framework/vite.ts";

export default { plugins: [pagebind()] };
