// What compiled code imports. It is no part of the public API, and changes with the compiler.
import "./server/views/rendering/plain-preact.ts";

export { attributeCode } from "./server/views/html/attribute-code.ts";
export { Authored } from "./server/views/html/authored.ts";
export { CompiledElement, vnode } from "./server/views/rendering/blueprint.ts";
export { markIslands } from "./server/views/rendering/island.ts";
export { Reference } from "./server/views/fields/reference.ts";
export { either } from "./model/values/either-scalar.ts";
export * from "./model/values/scalars.ts";
export { template } from "./model/values/template-scalar.ts";
export { parsed } from "./model/shape/parsed-scalar.ts";
export { ObjectShape, UnionShape } from "./model/shape/shape.ts";
export * from "./model/values/temporal-scalars.ts";
export * from "./model/values/web-scalars.ts";
export { PageModel } from "./server/page-model/page-model.ts";
export { listen } from "./hosts/node/listen.ts";
export { mountable } from "./server/http/mountable.ts";
export { startBuilt } from "./hosts/node/start.ts";
export { describeClass } from "./server/services/dependencies.ts";
