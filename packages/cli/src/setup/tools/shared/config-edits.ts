import { parse } from "@babel/parser";
import type { Node, Statement } from "@babel/types";
import { ConfigModule, listOf, valueOf } from "../../../edit/config-module.js";
import { append, prepend } from "../../../edit/list.js";
import { editFile, exists, readText, writeFile } from "../../../edit/text-file.js";
import { flagValues } from "../../commands.js";
import type { Finding } from "../../finding.js";
import type { Workspace } from "../../workspace.js";

/** What a tool's configuration lacks. */
export interface Lack {
  readonly problem: string;
  readonly fix: string;
  /** In the past tense. */
  readonly summary: string;
}

/** An error that `init` mends when there is an `edited` text, and otherwise prints. */
export function editFinding(file: string, lack: Lack, edited: string | undefined): Finding {
  const { problem, fix, summary } = lack;
  if (edited === undefined) return { level: "error", file, problem, fix };
  const change = exists(file)
    ? { summary, apply: () => editFile(file, () => edited) }
    : { summary: `created, and ${summary}`, apply: () => writeFile(file, edited) };
  return { level: "error", file, problem, fix, change };
}

export function readModule(file: string): ConfigModule | undefined {
  return /\.[cm]?[jt]s$/.test(file) ? ConfigModule.parse(file, readText(file)) : undefined;
}

/** A file's text, without the comments if it is code. */
export function codeOf(file: string): string {
  return readModule(file)?.code ?? readText(file);
}

/** The first of the files that exists: a tool reads only that one. */
export function firstExisting(workspace: Workspace, names: readonly string[]): string | undefined {
  return names.map((name) => workspace.path(name)).find(exists);
}

/** The files that scripts name with a flag, and the one that the tool finds by itself. */
export function configsInUse(
  workspace: Workspace,
  program: string,
  flags: string[],
  defaults: readonly string[],
): string[] {
  const named = flagValues(workspace, [program], flags).filter((file) => /\.\w+$/.test(file));
  const found = firstExisting(workspace, defaults);
  return [...new Set([...(found ? [found] : []), ...named.filter(exists)])];
}

export function statementsOf({ text }: ConfigModule): Statement[] {
  const options = { plugins: ["typescript" as const], createParenthesizedExpressions: true };
  return parse(text, { ...options, sourceType: "unambiguous" }).program.body;
}

/** The text with an item in a list of each configuration, or nothing when that is not certain. */
export function withListItem(
  module: ConfigModule,
  key: string,
  item: string,
  place: "first" | "last",
): string | undefined {
  const configs = module.configs();
  if (!configs) return undefined;
  let { text } = module;
  for (const config of configs.sort((a, b) => b.start! - a.start!)) {
    const list: Node | "absent" | "unknown" = valueOf(config, key);
    if (list === "absent") {
      text = append(text, listOf(config)!, `${key}: [${item}]`);
    } else if (list !== "unknown" && list.type === "ArrayExpression") {
      text = (place === "first" ? prepend : append)(text, listOf(list)!, item);
    } else {
      return undefined;
    }
  }
  return text;
}
