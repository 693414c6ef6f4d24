import { readJson } from "../../edit/json.js";
import { lineBreakOf, readText, withLastLineEnded } from "../../edit/text-file.js";
import { editIn, errorIn, type Finding, listItemIn } from "../finding.js";
import { insertArguments, rewriteCalls } from "../script-edits.js";
import type { Workspace } from "../workspace.js";
import { babelExpands } from "./babel.js";
import { mentions, MOCHA_FILES, MOCHA_PROGRAMS, type MochaRun, mochaRuns } from "./mocha-config.js";
import { onlyPrints, REGISTER } from "./shared/calls.js";
import { stringInList } from "./shared/config-files.js";
import type { Tool } from "./tool.js";
import { TS_NODE_LOADER } from "./ts-node.js";
import { TSX_LOADER } from "./tsx.js";

const BABEL_LOADER = /@babel\/register/;
const OTHER_LOADER = /@swc(-node)?\/register|esbuild-register|sucrase\/register|\bjiti\b/;

/** As in `test/*.spec.ts`, `*.{js,ts}` and `--extension ts`. */
const TYPESCRIPT_SPECS = /(?<![\w/-])[cm]?ts(?![\w/-])|\.([cm]?ts|tsx)\b/;

const LACK = {
  problem: `Mocha loads TypeScript without ${REGISTER}.`,
  fix: `Add "${REGISTER}" at the end of "require".`,
  summary: `added ${REGISTER} to "require"`,
};

/** Edits only the plain ways to write the option: absent, one name, a list in brackets or in lines. */
function withRequireInYaml(text: string): string | undefined {
  const lineBreak = lineBreakOf(text);
  if (/^\s*\{|^(\.\.\.|["']?r["']?:|["']require)/m.test(text)) return undefined;
  if (!/^require:/m.test(text)) {
    return `${withLastLineEnded(text)}require: ${REGISTER}${lineBreak}`;
  }
  const forms: [RegExp, string][] = [
    [/^require: *\[[^\]#]*[^\]#,\s](?= *\])/m, `$&, ${REGISTER}`],
    [/^require: +(["']?[\w./-]+["']?)(?= *(#.*)?$)/m, `require: [$1, ${REGISTER}]`],
    [/^require: *(?:\r?\n( *)- .*)+$(?=\s*^\w|\s*(?![^]))/m, `$&${lineBreak}$1- ${REGISTER}`],
  ];
  const form = forms.find(([pattern]) => pattern.test(text));
  return form && text.replace(...form);
}

function inConfigFile(file: string): Finding {
  if (/\.jsonc?$/.test(file)) return listItemIn(file, LACK.problem, ["require"], REGISTER);
  if (/\.ya?ml$/.test(file)) return editIn(file, LACK, withRequireInYaml(readText(file)));
  return stringInList(file, LACK, { key: "require", item: REGISTER, position: "last" });
}

/**
 * Our hook must be registered after tsx, so it goes into the options that name tsx. Without tsx it
 * goes into a file if there is one, where a bare `npx mocha` finds it too.
 */
function* addRegister(run: MochaRun, workspace: Workspace): Iterable<Finding> {
  const { call, configFile, options } = run;
  const hasManifestOptions = readJson(workspace.manifestPath, ["mocha"]) !== undefined;
  if (!TSX_LOADER.test(options.call)) {
    if (configFile && !TSX_LOADER.test(options.manifest)) return yield inConfigFile(configFile);
    if (hasManifestOptions) {
      return yield listItemIn(workspace.manifestPath, LACK.problem, ["mocha", "require"], REGISTER);
    }
  }
  if (!call) return;
  yield* rewriteCalls([call], workspace, () => {
    const count = call.args.findLastIndex((arg) => TSX_LOADER.test(arg)) + 1;
    return {
      level: "error",
      problem: `has Mocha load TypeScript without ${REGISTER}.`,
      edits: [insertArguments(call, count, `--require ${REGISTER}`)],
    };
  });
}

function* checkRun(run: MochaRun, workspace: Workspace): Iterable<Finding> {
  const file = run.configFile ?? workspace.manifestPath;
  if (run.call && onlyPrints(run.call)) return;
  // ts-node has a check of its own.
  if (mentions(run, new RegExp(REGISTER)) || mentions(run, TS_NODE_LOADER)) return;
  if (mentions(run, BABEL_LOADER) && babelExpands(workspace)) return;
  if (mentions(run, BABEL_LOADER) || mentions(run, OTHER_LOADER)) {
    const problem = "Mocha loads TypeScript with a loader that does not expand @Builder.";
    yield errorIn(file, problem, `Require ${REGISTER} in place of that loader.`);
  } else if (mentions(run, TSX_LOADER) || mentions(run, TYPESCRIPT_SPECS)) {
    yield* addRegister(run, workspace);
  }
}

export const mocha: Tool = {
  title: "Mocha",
  programs: MOCHA_PROGRAMS,
  packages: ["mocha"],
  configFiles: MOCHA_FILES,
  *check(_, workspace) {
    // Each is read afresh, since a change made for one may serve the next.
    for (const index of mochaRuns(workspace).keys()) {
      yield* checkRun(mochaRuns(workspace)[index]!, workspace);
    }
  },
};
