import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type * as ts from "typescript";
import type { Installation } from "../installation.js";

export type Compiler = typeof ts & {
  executeCommandLine(system: ts.System, onProgram: () => void, args: readonly string[]): void;
  sys: { setBlocking?(): void };
};

interface Wrappable {
  createProgram(
    ...args: [ts.CreateProgramOptions] | [string[], ts.CompilerOptions, ts.CompilerHost?]
  ): ts.Program;
  getTsBuildInfoEmitOutputFilePath(options: ts.CompilerOptions): string | undefined;
}

export type Wrappers = {
  readonly [Name in keyof Wrappable]: (inner: Wrappable[Name]) => Wrappable[Name];
};

const DECLARATIONS: Record<keyof Wrappable, RegExp> = {
  // ts-patch renames the function, and runs the project's other transformers on what it returns.
  createProgram: /^(?: +(?=function original))?function (createProgram|originalCreateProgram)\(/m,
  getTsBuildInfoEmitOutputFilePath: /^function (getTsBuildInfoEmitOutputFilePath)\(/m,
};

/**
 * Loads TypeScript 5 or 6 with some of its functions wrapped. Its command line calls them
 * directly, where no export reaches, so an assignment for each is added to the text in memory. The
 * installation stays as it is.
 */
export function loadCompiler({ directory, version }: Installation, wrappers: Wrappers): Compiler {
  const path = join(directory, "lib/typescript.js");
  let text = readFileSync(path, "utf8");
  for (const name of Object.keys(wrappers) as (keyof Wrappers)[]) {
    const declaration = DECLARATIONS[name];
    if (!declaration.test(text)) {
      throw new Error(
        `${path} is not TypeScript ${version} as it was published. Install the "typescript" package again.`,
      );
    }
    text = text.replace(
      declaration,
      (head, declared: string) => `${declared} = $wrappers.${name}(${declared}); ${head}`,
    );
  }

  const module = { exports: {} };
  const load = compileFunction(
    text,
    ["module", "exports", "require", "__filename", "__dirname", "$wrappers"],
    { filename: path },
  );
  load.call(
    module.exports,
    module,
    module.exports,
    createRequire(path),
    path,
    dirname(path),
    wrappers,
  );
  return module.exports as Compiler;
}
