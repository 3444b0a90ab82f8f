// Which packages stay outside the server's bundle.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { normalizePath } from "vite";

interface PackageJson {
  gypfile?: boolean;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

const ADDON_LOADER = /^(bindings|node-gyp-build|prebuild-install|node-addon-api|@mapbox\/node-pre-gyp)$/;
const PLATFORM_PACKAGE = /(linux|darwin|win32)-(x64|arm64)/;

/** The real folder of the package that Node finds under a name, looking from a folder. */
function findPackage(name: string, from: string): string | undefined {
  const folder = `${from}/node_modules/${name}`;
  if (existsSync(`${folder}/package.json`)) return normalizePath(realpathSync(folder));
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

export class NativePackages {
  /** By a package's folder. */
  readonly #staysOutside = new Map<string, boolean>();

  constructor(private readonly root: string) {}

  /**
   * A package with a compiled addon cannot be bundled, so the bundle imports it by name. Under pnpm that works only for
   * the app's own dependencies, so a package that depends on an addon which the app cannot see stays outside too.
   */
  includes(file: string): boolean {
    const folder = /.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    return folder !== undefined && existsSync(`${folder}/package.json`) && this.#includesFolder(folder);
  }

  /** Whether the bundle will find the package that an import names. */
  isVisible(source: string): boolean {
    return findPackage(/^(?:@[^/]+\/)?[^/]+/.exec(source)![0], this.root) !== undefined;
  }

  #includesFolder(folder: string): boolean {
    if (!this.#staysOutside.has(folder)) {
      // Packages may depend on each other in a circle.
      this.#staysOutside.set(folder, false);
      this.#staysOutside.set(folder, this.#needsAddon(folder));
    }
    return this.#staysOutside.get(folder)!;
  }

  #needsAddon(folder: string): boolean {
    const text = readFileSync(`${folder}/package.json`, "utf8");
    const { gypfile, dependencies = {}, optionalDependencies = {} } = JSON.parse(text) as PackageJson;
    const isHiddenAddon = (name: string): boolean => {
      const found = findPackage(name, folder);
      return found !== undefined && found !== findPackage(name, this.root) && this.#includesFolder(found);
    };
    return (
      gypfile === true ||
      existsSync(`${folder}/binding.gyp`) ||
      Object.keys(dependencies).some((name) => ADDON_LOADER.test(name)) ||
      Object.keys(optionalDependencies).some((name) => PLATFORM_PACKAGE.test(name)) ||
      Object.keys({ ...dependencies, ...optionalDependencies }).some(isHiddenAddon)
    );
  }
}
