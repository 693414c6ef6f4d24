import { isInstalled, type WatchedPath } from "../../shared/expansions/watching.js";
import { readSource } from "../../shared/project/source-text.js";
import { expandFile } from "../../shared/one-file/expanded-file.js";
import { couldHaveBuilder, TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";
import { onSourceLines } from "../../shared/one-file/source-lines.js";

interface Loaded {
  readonly contents: string;
  readonly loader: "ts" | "tsx";
}

interface Build {
  /** Absent at run time. */
  readonly config?: object;
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (module: { path: string }) => Loaded | undefined,
  ): void;
}

interface Plugin {
  readonly name: string;
  setup(build: Build): void;
}

declare const Bun:
  | {
      readonly version: string;
      readonly semver: { satisfies(version: string, range: string): boolean };
      plugin(plugin: Plugin): void;
    }
  | undefined;

if (typeof Bun === "undefined") {
  throw new Error("buildwright/bun runs only in Bun. In Node, use buildwright/register.");
}

/** Earlier versions fail at run time on a plugin that gives no contents. */
const canDecline = Bun.semver.satisfies(Bun.version, ">=1.5.0");

/** `--watch` and `--hot` miss a file that a plugin loads, but not one that is imported as text. */
function watch(path: string): void {
  import(`${path}?raw`).catch(() => {
    // The file was removed meanwhile, which its real import reports.
  });
}

function watchDependency({ path, kind }: WatchedPath): void {
  if (kind === "file" && !isInstalled(path)) watch(path);
}

function load(path: string, isBundling: boolean): Loaded | undefined {
  const text = readSource(path);
  const loader = path.endsWith(".tsx") ? "tsx" : "ts";
  const mayDecline = canDecline || isBundling;
  const mayLoad = couldHaveBuilder(path, text) || !mayDecline;
  if (mayLoad && !isBundling) watch(path);

  const file = expandFile(path, text, { watch: isBundling ? undefined : watchDependency });
  // Bun ignores a plugin's source map.
  if (file) return { contents: onSourceLines(file), loader };
  return mayDecline ? undefined : { contents: text, loader };
}

const plugin: Plugin = {
  name: "buildwright",
  setup(build) {
    const isBundling = build.config !== undefined;
    build.onLoad({ filter: TYPESCRIPT_FILE, namespace: "file" }, ({ path }) =>
      load(path, isBundling),
    );
  },
};

// As a preload, importing it is enough. The export is for `Bun.build` and the development server.
Bun.plugin(plugin);

export default plugin;
export const { name, setup } = plugin;
