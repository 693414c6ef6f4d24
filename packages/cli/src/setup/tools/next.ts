import { codeOf, ConfigModule, readModule } from "../../edit/config-module.js";
import { splice } from "../../edit/text-file.js";
import { doubtIn, editIn, type Finding } from "../finding.js";
import { requirePatchedTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { fileNames, firstFile } from "./shared/config-files.js";
import { importedAs, pluginCalls } from "./shared/plugin-list.js";
import { unlessOnlyInDevelopment } from "./shared/production.js";
import type { Tool } from "./tool.js";

const ENTRY = "buildwright/next";
const WRAPPER = "withBuildwright";
const IMPORT = `import ${WRAPPER} from "${ENTRY}";`;

/** In the order in which Next looks for them. */
const CONFIG_FILES = fileNames("next.config", "js mjs ts mts");

const LACK = {
  problem: `Next runs without ${ENTRY}.`,
  fix: `Wrap the configuration:\n  ${IMPORT}\n  export default ${WRAPPER}(nextConfig);`,
  summary: `wrapped the configuration in ${WRAPPER}`,
};

/** Whether our wrapper is called, or handed on as in `compose(withOther, withBuildwright)`. */
function usesWrapper(module: ConfigModule): boolean {
  if (pluginCalls(module, ENTRY).length > 0) return true;
  const name = importedAs(module, ENTRY);
  const words = module.code.match(/[\w$]+/g) ?? [];
  return words.filter((word) => word === name).length > 1;
}

function wrapped(file: string): string | undefined {
  const module = readModule(file);
  if (!module || module.code.includes(WRAPPER) || module.code.includes(ENTRY)) return undefined;
  const value = module.exported();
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
    return editIn(workspace.path("next.config.mjs"), LACK, text);
  }
  const module = readModule(file);
  return module && usesWrapper(module) ? undefined : editIn(file, LACK, wrapped(file));
}

export const next: Tool = {
  title: "Next",
  programs: ["next"],
  configFiles: CONFIG_FILES,
  needsTypegen: (_, workspace) => workspace.hasNativeTypeScript,
  readsTypegen: ({ args }, workspace) => workspace.hasNativeTypeScript && args[0] === "build",
  *check({ calls }, workspace) {
    const elsewhere = calls.find(({ args }) => /^[^-]/.test(args[1] ?? "-") && args[1] !== ".");
    if (elsewhere && /^(dev|build)$/.test(elsewhere.args[0]!)) {
      const problem = `The script "${elsewhere.script}" runs Next in another folder.`;
      const fix = `Run "buildwright init --project ${elsewhere.args[1]}".`;
      return yield doubtIn(workspace.manifestPath, problem, fix);
    }

    const file = firstFile(workspace.root, CONFIG_FILES);
    const finding = configFinding(workspace, file);
    // `next start` loads the configuration too.
    if (finding) yield unlessOnlyInDevelopment(finding, workspace);

    const checksTypes = !file || !/\bignoreBuildErrors:\s*true\b/.test(codeOf(file));
    if (checksTypes && !workspace.hasNativeTypeScript) {
      yield* requirePatchedTypeScript(workspace, "Next's type check");
    }
  },
};
