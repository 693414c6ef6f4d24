import { lineBreakOf, splice } from "../../edit/text-file.js";
import type { Tool } from "./tool.js";
import { configsInUse, editFinding, readModule, statementsOf } from "./shared/config-edits.js";

const ENTRY = "buildwright/playwright";

/** In the order in which Playwright looks for them. */
const CONFIG_FILES = ["ts", "js", "mts", "mjs", "cts", "cjs"].map(
  (ending) => `playwright.config.${ending}`,
);

const LACK = {
  problem: `Playwright runs without ${ENTRY}.`,
  fix: `Begin the configuration with:\n  import "${ENTRY}";`,
  summary: `imported ${ENTRY}`,
};

/** Ours goes first, so that it serves the imports that follow. */
function withImport(file: string): string | undefined {
  const module = readModule(file);
  const [first] = module ? statementsOf(module) : [];
  if (!module || !first) return undefined;
  const name = module.quote(ENTRY);
  const isCommonJs = /\bmodule\.exports\b/.test(module.code) && first.type !== "ImportDeclaration";
  const semicolon = module.code.includes(";") ? ";" : "";
  const line = (isCommonJs ? `require(${name})` : `import ${name}`) + semicolon;
  // A JSDoc comment belongs to the statement below it.
  const comment = first.leadingComments?.at(-1);
  const isDocumented = comment?.value.startsWith("*") && first.type !== "ImportDeclaration";
  const start = isDocumented ? comment!.start! : first.start!;
  return splice(module.text, start, line + lineBreakOf(module.text));
}

export const playwright: Tool = {
  title: "Playwright",
  programs: ["playwright"],
  packages: ["@playwright/test"],
  configFiles: CONFIG_FILES,
  *check({ calls, packages }, workspace) {
    const named = configsInUse(workspace, "playwright", ["-c", "--config"], CONFIG_FILES);
    // `--config` may name a folder.
    const files = named.length > 0 ? named : workspace.glob("**/playwright.config.*");
    for (const file of files) {
      if (!readModule(file)?.code.includes(ENTRY)) yield editFinding(file, LACK, withImport(file));
    }
    const runsTests = packages.length > 0 || calls.some(({ args }) => args[0] === "test");
    if (files.length > 0 || !runsTests) return;
    const text = `import "${ENTRY}";\n\nexport default {};\n`;
    yield editFinding(workspace.path("playwright.config.mjs"), LACK, text);
  },
};
