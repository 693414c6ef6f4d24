import { dirname, join } from "node:path";
import type { NewExpression } from "@babel/types";
import { isInside } from "@buildwright/hosts/project";
import { type ConfigModule, readModule, valueOf } from "../../edit/config-module.js";
import { isFile, readText } from "../../edit/text-file.js";
import { importsBuilder } from "../../expand/references.js";
import { commandsBefore, currentScripts } from "../commands.js";
import { doubtIn, errorIn, type Finding, USE_MIRROR } from "../finding.js";
import { scriptFinding, withFirstCommand } from "../script-edits.js";
import type { ScriptCommand } from "../shell/steps.js";
import { ownSources } from "../sources.js";
import type { Workspace } from "../workspace.js";
import { existing } from "./shared/config-files.js";
import { checkMirrorIgnored, MIRROR, mirrorCommand, mirrorsWrittenBy } from "./shared/mirror.js";
import type { Tool } from "./tool.js";

/** One `new NodejsFunction(scope, id, props)`. CDK bundles it with esbuild's command line. */
interface Handler {
  readonly file: string;
  readonly id: string;
  /** The absolute path of its entry, or nothing when that is computed. */
  readonly entry: string | undefined;
}

const OWN_FOLDER = /__dirname|import\.meta\.(dirname|url)|require\.resolve/;
/** An argument such as `folder` in `join(folder, "b.ts")`. */
const VARIABLE_ARGUMENT = /[(,]\s*(?!__dirname\b|import\.meta\.)[\w$.]+\s*[,)]/;

/** The path in `"a/b.ts"`, `` `${__dirname}/b.ts` `` or `join(__dirname, "..", "b.ts")`. */
function pathFrom(code: string, file: string, workspace: Workspace): string | undefined {
  const parts = Array.from(
    code.replace(/\$\{__dirname\}/, ".").matchAll(/["'`](.*?)["'`]/g),
    ([, part]) => part!,
  );
  const isComputed = VARIABLE_ARGUMENT.test(code) || parts.some((part) => part.includes("${"));
  if (isComputed || !/\.[cm]?[jt]sx?$/.test(parts.at(-1) ?? "")) return undefined;
  const path = join(OWN_FOLDER.test(code) ? dirname(file) : workspace.root, ...parts);
  return isFile(path) || path.includes(MIRROR) ? path : undefined;
}

function entryOf(
  file: string,
  module: ConfigModule,
  { arguments: [, id, props] }: NewExpression,
  workspace: Workspace,
): string | undefined {
  const options = props && module.resolve(props);
  if (options && options.type !== "ObjectExpression") return undefined;
  const entry = options ? valueOf(options, "entry") : "absent";
  if (entry === "unknown") return undefined;
  if (entry !== "absent") return pathFrom(module.source(module.resolve(entry)), file, workspace);
  // Without an entry, the handler of stack.ts is stack.<id>.ts.
  return existing([file.replace(/\.\w+$/, `.${module.stringIn(id)}.ts`)])[0];
}

function handlersIn(file: string, workspace: Workspace): Handler[] {
  if (!readText(file).includes("NodejsFunction")) return [];
  const module = readModule(file);
  // The entries of a subclass, or of the class under another name, are given elsewhere.
  const isDisguised =
    module && /\bextends [\w.]*NodejsFunction\b|\bNodejsFunction as\b/.test(module.code);
  if (!module || isDisguised) return [{ file, id: "in this file", entry: undefined }];
  return module.constructions(/\bNodejsFunction$/).map((node) => ({
    file,
    id: module.source(node.arguments[1] ?? node),
    entry: entryOf(file, module, node, workspace),
  }));
}

/** A source's path from the root, given that path or the one of its copy in the mirror. */
function sourceOf(entry: string, workspace: Workspace): string {
  return workspace.relative(entry).replace(`${MIRROR}/`, "");
}

/** The app bundles when it is synthesized: by the `cdk` command, and in tests of a stack. */
function* checkMirrored(source: string, workspace: Workspace): Iterable<Finding> {
  // The whole top folder is mirrored, so that one command serves every function in it.
  const [top] = source.split("/") as [string];
  const out = top === source ? MIRROR : `${MIRROR}/${top}`;
  const synthesizes = ({ program, script }: ScriptCommand): boolean =>
    program === "jest" || program === "vitest" || script === "app of cdk.json";
  const copy = workspace.path(`${MIRROR}/${source}`);
  for (const script of currentScripts(workspace)) {
    const call = script.commands.findLast(synthesizes);
    if (!call) continue;
    const mirrors = mirrorsWrittenBy(commandsBefore(workspace, call));
    if (mirrors.some((mirror) => isInside(mirror, copy))) continue;
    const edited = withFirstCommand(script, mirrorCommand(workspace, top, out), workspace);
    const problem = `The script "${script.name}" bundles ${source} before its mirror is written.`;
    yield scriptFinding(edited, "error", problem);
  }
  yield* checkMirrorIgnored(workspace);
}

function* checkHandler({ file, id, entry }: Handler, workspace: Workspace): Iterable<Finding> {
  if (entry === undefined || !isInside(workspace.root, entry)) {
    const problem = `It is not clear that the NodejsFunction ${id} is bundled from expanded classes.`;
    return yield doubtIn(file, problem, USE_MIRROR);
  }
  const source = sourceOf(entry, workspace);
  const isInMirror = entry !== workspace.path(source);
  if (!isInMirror && !importsBuilder(entry)) return;
  yield* checkMirrored(source, workspace);
  if (isInMirror) return;
  const problem = `The NodejsFunction ${id} imports a builder, and CDK's bundler takes no plugins.`;
  yield errorIn(file, problem, `Give it the mirror of its source:\n  entry: "${MIRROR}/${source}"`);
}

/** The commands in cdk.json count as scripts, so the tools that they call are checked as usual. */
export const cdk: Tool = {
  title: "CDK",
  programs: ["cdk"],
  packages: ["aws-cdk-lib"],
  configFiles: ["cdk.json"],
  *check(_, workspace) {
    const handlers = ownSources(workspace).flatMap((file) => handlersIn(file, workspace));
    for (const handler of handlers) yield* checkHandler(handler, workspace);
  },
};
