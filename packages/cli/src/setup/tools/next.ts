import type { Node } from "@babel/types";
import { ConfigModule } from "../../edit/config-module.js";
import { splice } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import { importedAs, pluginCalls } from "./shared/plugin-list.js";
import type { Tool } from "./tool.js";
import { requirePatchedTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import {
  codeOf,
  editFinding,
  firstExisting,
  readModule,
  statementsOf,
} from "./shared/config-edits.js";
import { unlessOnlyInDevelopment } from "./shared/production.js";

const ENTRY = "buildwright/next";
const WRAPPER = "withBuildwright";
const IMPORT = `import ${WRAPPER} from "${ENTRY}";`;

/** In the order in which Next looks for them. */
const CONFIG_FILES = ["js", "mjs", "ts", "mts"].map((ending) => `next.config.${ending}`);

const LACK = {
  problem: `Next runs without ${ENTRY}.`,
  fix: `Wrap the configuration:\n  ${IMPORT}\n  export default ${WRAPPER}(nextConfig);`,
  summary: `wrapped the configuration in ${WRAPPER}`,
};

/** Every expression that the file exports as its configuration, at the top level. */
function exportedValues(module: ConfigModule): Node[] {
  return statementsOf(module).flatMap((node): Node[] => {
    if (node.type === "ExportDefaultDeclaration") return [node.declaration];
    if (node.type !== "ExpressionStatement") return [];
    if (node.expression.type !== "AssignmentExpression") return [];
    const { left, right } = node.expression;
    return module.source(left) === "module.exports" ? [right] : [];
  });
}

/** It is called, or handed on as in `compose(withOther, withBuildwright)`. */
function usesWrapper(module: ConfigModule): boolean {
  if (pluginCalls(module, ENTRY).length > 0) return true;
  const name = importedAs(module, ENTRY);
  const words = module.code.match(/[\w$]+/g) ?? [];
  return words.filter((word) => word === name).length > 1;
}

function wrapped(file: string): string | undefined {
  const module = readModule(file);
  if (!module || module.code.includes(WRAPPER) || module.code.includes(ENTRY)) return undefined;
  const [value] = exportedValues(module);
  const isExportedOnce = module.code.match(/\bmodule\.exports\b|\bexport default\b/g)?.length === 1;
  // A declaration's name would no longer be in scope.
  const isNamedFunction = value?.type === "FunctionDeclaration" && value.id;
  if (!value || !isExportedOnce || isNamedFunction) return undefined;
  const text = splice(module.text, value.start!, `${WRAPPER}(${module.source(value)})`, value.end!);
  return ConfigModule.parse(file, text)?.withImport(WRAPPER, ENTRY);
}

function configFinding(workspace: Workspace, file: string | undefined): Finding | undefined {
  if (file === undefined) {
    const text = `${IMPORT}\n\nexport default ${WRAPPER}({});\n`;
    return editFinding(workspace.path("next.config.mjs"), LACK, text);
  }
  const module = readModule(file);
  return module && usesWrapper(module) ? undefined : editFinding(file, LACK, wrapped(file));
}

export const next: Tool = {
  title: "Next",
  programs: ["next"],
  configFiles: CONFIG_FILES,
  // A library may depend on Next without being built by it.
  isUsed: ({ calls, configFiles }) => calls.length + configFiles.length > 0,
  needsTypegen: (_, workspace) => workspace.hasNativeTypeScript,
  readsTypegen: ({ args }, workspace) => workspace.hasNativeTypeScript && args[0] === "build",
  *check({ calls }, workspace) {
    const elsewhere = calls.find(({ args }) => /^[^-]/.test(args[1] ?? "-") && args[1] !== ".");
    if (elsewhere && /^(dev|build)$/.test(elsewhere.args[0]!)) {
      yield {
        level: "warning",
        unverified: true,
        file: workspace.manifestPath,
        problem: `The script "${elsewhere.script}" runs Next in another folder.`,
        fix: `Run "buildwright init --project ${elsewhere.args[1]}".`,
      };
      return;
    }

    const file = firstExisting(workspace, CONFIG_FILES);
    const finding = configFinding(workspace, file);
    // `next start` loads the configuration too.
    if (finding) yield unlessOnlyInDevelopment(finding, workspace);

    const checksTypes = !file || !/\bignoreBuildErrors:\s*true\b/.test(codeOf(file));
    if (checksTypes && !workspace.hasNativeTypeScript) {
      const problem = "Next's type check sees builders only with a TypeScript that is patched.";
      yield* requirePatchedTypeScript(workspace, problem);
    }
  },
};
