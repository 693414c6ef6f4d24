import { isFile, readText } from "../../edit/text-file.js";
import { TYPESCRIPT_FILE } from "../../file-kinds.js";
import { pathIn } from "../commands.js";
import { isOutput } from "../projects.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";

/** Programs that neither compile, run nor type-check TypeScript. */
export const HARMLESS = new Set(
  [
    // The shell
    ": [ [[ true false test for case echo printf exit clear cls sleep wait trap read pwd popd unset",
    "ls cat cp mv rm mkdir rmdir touch chmod ln tar zip unzip gzip grep sed awk tee head tail sort",
    "wc diff date dirname basename kill open copy xcopy move del rd md curl wget jq git gh",
    // Files
    "rimraf del-cli premove shx mkdirp cpy cpx copyfiles ncp trash",
    // Style
    "prettier eslint oxlint oxfmt biome dprint stylelint markdownlint markdownlint-cli2 cspell",
    "sort-package-json syncpack knip depcheck madge depcruise publint attw size-limit",
    // Releases and hooks
    "husky lint-staged lefthook simple-git-hooks commitlint cz changeset semantic-release np",
    "release-it standard-version bumpp patch-package only-allow is-ci ncu gh-pages codecov",
    // Styles, servers and generators
    "sass lessc postcss tailwindcss serve http-server sirv wait-on kill-port terser tsc-alias",
    "openapi-typescript msw",
    // A call of these that compiles is claimed by a tool, and never gets here.
    "buildwright ts-patch tsc tspc tsgo ts-jest",
  ].flatMap((line) => line.split(" ")),
);

/** In a JavaScript file, the signs that it compiles TypeScript or starts programs that may. */
const MAY_COMPILE =
  /(?:from|import|require)\s*\(?\s*["'](?:(?:node:)?child_process|execa|zx|shelljs|cross-spawn|tinyexec|typescript|ts-node|tsx|jiti|tsup|tsdown|vite|vitest|jest|rollup|rolldown|webpack|@rspack|@swc|@swc-node|@babel|[^"']*\.[cm]?ts)["'/]/;

/** The JavaScript file of the project's own that a call of `node` runs. */
export function ownScriptOf(call: ScriptCommand, workspace: Workspace): string | undefined {
  return call.args
    .filter((arg) => !arg.startsWith("-"))
    .flatMap((arg) => [pathIn(call, arg), `${pathIn(call, arg)}.js`])
    .findLast((file) => /\.[cm]?js$/.test(file) && isFile(file) && !isOutput(workspace, file));
}

/** Whether a call that no tool claims is sure to leave TypeScript alone. */
export function isHarmless(call: ScriptCommand, workspace: Workspace): boolean {
  const { program, args } = call;
  if (program === "vite") return args[0] === "preview";
  if (program !== "node" && program !== "nodemon") return HARMLESS.has(program);
  if (args.some((arg) => /^[$%]/.test(arg))) return false;
  if (program === "nodemon") {
    if (args.some((arg) => TYPESCRIPT_FILE.test(arg))) return false;
    const hasConfig = isFile(pathIn(call, "nodemon.json")) || "nodemonConfig" in workspace.manifest;
    if (hasConfig || args.includes("--config")) return false;
  }
  const file = ownScriptOf(call, workspace);
  return !MAY_COMPILE.test(file ? readText(file) : args.join(" "));
}
