import { existsSync, readFileSync } from "node:fs";

interface PackageJson {
  gypfile?: boolean;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

const ADDON_LOADER = /^(bindings|node-gyp-build|prebuild-install|node-addon-api|@mapbox\/node-pre-gyp)$/;
const PLATFORM_PACKAGE = /(linux|darwin|win32)-(x64|arm64)/;

/** Whether a file belongs to a package with a compiled addon, which cannot be bundled. */
export function isOfNativePackage(file: string): boolean {
  const folder = /.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
  if (!folder || !existsSync(`${folder}/package.json`)) return false;
  const {
    gypfile,
    dependencies = {},
    optionalDependencies = {},
  } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as PackageJson;
  return (
    gypfile === true ||
    existsSync(`${folder}/binding.gyp`) ||
    Object.keys(dependencies).some((name) => ADDON_LOADER.test(name)) ||
    Object.keys(optionalDependencies).some((name) => PLATFORM_PACKAGE.test(name))
  );
}
