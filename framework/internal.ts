// What compiled code imports. It is no part of the public API, and changes with the compiler.
import "./html/plain-preact.ts";

export { Authored } from "./html/authored.ts";
export { CompiledElement, vnode } from "./html/blueprint.ts";
export { markIslands } from "./html/island.ts";
export { Reference } from "./html/reference.ts";
export { boolean, choice, decimal, double, guid, instant, int32, int64, string } from "./model/scalars.ts";
export { ObjectShape, parsed, UnionShape } from "./model/shape.ts";
export { plainDate, plainDateTime, plainTime } from "./model/temporal-scalars.ts";
export { PageModel } from "./pages/page-model.ts";
export { listen } from "./server/listen.ts";
export { mountable } from "./server/mountable.ts";
export { startBuilt } from "./server/start.ts";
export { describeClass } from "./services/dependencies.ts";
