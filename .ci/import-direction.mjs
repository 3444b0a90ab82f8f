// A lint rule: in framework/, imports point one way, and only hosts/node/ reaches Node's sockets, signals and disk.
import { dirname, join, relative, sep } from "node:path";

const FRAMEWORK = join(import.meta.dirname, "../framework");

/** Each may import only those before it. A file belongs to the longest name that its path begins with. */
const ORDER = [
  "model/",
  "model/culture/",
  "model/values/",
  "model/request/",
  "model/shape/",
  "model/state/",
  "model/markup/",
  "browser/",
  "server/routing/",
  "server/services/",
  "server/input/",
  "server/security/",
  "server/binding/",
  "server/conditions/",
  "server/validation/",
  "server/changes/",
  "server/steps/",
  "server/views/html/",
  "server/views/fields/",
  "server/views/",
  "server/views/helpers/",
  "server/views/rendering/",
  "server/views/editors/",
  "server/page-model/",
  "server/app/",
  "server/handlers/",
  "server/replies/",
  "server/pipeline.ts",
  "server/openapi/",
  "server/http/",
  "database/",
  "hosts/",
  "hosts/development/",
  "testing/",
  "compiler/source/",
  "compiler/read/",
  "compiler/check/",
  "compiler/write/",
  "compiler/",
  "compiler/vite/",
  "cli/",
  // The package's entries.
  "",
];

/** These compute and open nothing, so every runtime has them. */
const PURE_MODULES = /^node:(buffer|crypto|path|querystring|url|util|zlib)$/;

const nameOf = (file) => relative(FRAMEWORK, file).replaceAll(sep, "/");
const folderOf = (name) => ORDER.filter((start) => name.startsWith(start)).sort((a, b) => b.length - a.length)[0];

function nodeProblem(name, module, imported) {
  if (/^(model|browser)\//.test(name)) return `${name} runs in browsers too, and cannot import ${module}.`;
  const isServed = /^(server|hosts)\//.test(name) && !name.startsWith("hosts/node/");
  const isPure = PURE_MODULES.test(module) || imported.join() === "STATUS_CODES";
  return isServed && !isPure ? `Only hosts/node/ may import ${module}. Reach it through the app's Host.` : undefined;
}

function directionProblem(name, other) {
  const [own, wanted] = [folderOf(name), folderOf(other)];
  if (own === "" && name.includes("/")) return "Give this file's folder its place in .ci/import-direction.mjs.";
  const isBrowsersOwn = wanted === "browser/" && own !== wanted && own !== "";
  if (!isBrowsersOwn && ORDER.indexOf(wanted) <= ORDER.indexOf(own)) return undefined;
  return `${own} cannot import ${other}. Move what both need to an earlier folder; .ci/import-direction.mjs has the order.`;
}

function create(context) {
  const name = nameOf(context.filename);
  const check = (node) => {
    const module = node.source?.value;
    if (typeof module !== "string") return;
    const imported = node.specifiers?.map((specifier) => specifier.imported?.name) ?? [];
    let message;
    if (module.startsWith("node:")) message = nodeProblem(name, module, imported);
    if (module.startsWith(".")) message = directionProblem(name, nameOf(join(dirname(context.filename), module)));
    if (message) context.report({ node, message });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportNamedDeclaration: check,
    ExportAllDeclaration: check,
  };
}

export default { meta: { name: "pagebind" }, rules: { "import-direction": { create } } };
