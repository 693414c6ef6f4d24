import { extname } from "node:path";

type Transform = (this: unknown, code: string, id: string) => unknown;

export interface OtherPlugin {
  readonly name: string;
  readonly transform?: Transform | { readonly handler: Transform };
}

/** Plugins that compile the TypeScript they are handed. */
const COMPILERS = new Set([
  "esbuild",
  "oxc",
  "rpt2",
  "sucrase",
  "swc",
  "Typescript",
  "unplugin-oxc",
  "vite:esbuild",
  "vite:oxc",
]);

/** What the other plugins of a Rollup build do with TypeScript. */
export class OtherCompilers {
  readonly #plugins: readonly OtherPlugin[];
  readonly #isRolldown: boolean;
  readonly #babelAnswers = new Map<string, Promise<boolean>>();

  constructor(plugins: readonly OtherPlugin[] = [], isRolldown = false) {
    this.#plugins = plugins;
    this.#isRolldown = isRolldown;
  }

  /** @rollup/plugin-typescript compiles files from disk as it loads them, before any transform. */
  get readsFromDisk(): boolean {
    return this.#plugins.some(({ name }) => name === "typescript");
  }

  /** rollup-plugin-dts makes the build one of declarations, which it also reads from disk. */
  get bundlesDeclarations(): boolean {
    return this.#plugins.some(({ name }) => name === "dts");
  }

  async compile(context: unknown, fileName: string): Promise<boolean> {
    if (this.#isRolldown || this.#plugins.some(({ name }) => COMPILERS.has(name))) return true;
    const ending = extname(fileName);
    if (!this.#babelAnswers.has(ending)) {
      this.#babelAnswers.set(ending, this.#askBabel(context, fileName));
    }
    return this.#babelAnswers.get(ending)!;
  }

  /** Whether Babel compiles TypeScript depends on its options and presets, so it gets a line. */
  async #askBabel(context: unknown, fileName: string): Promise<boolean> {
    const hook = this.#plugins.find(({ name }) => name === "babel")?.transform;
    const transform = typeof hook === "function" ? hook : hook?.handler;
    try {
      const result = await transform?.call(context, "let value: Probe;", fileName);
      const code = (result as { code?: string } | null | undefined)?.code;
      return code !== undefined && !code.includes("Probe");
    } catch {
      return false;
    }
  }
}
