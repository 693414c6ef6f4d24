import { readModule } from "../../edit/config-module.js";
import { lineBreakOf, splice } from "../../edit/text-file.js";
import { editIn } from "../finding.js";
import { existing, fileNames, firstFile, namedConfigs } from "./shared/config-files.js";
import type { Tool } from "./tool.js";

const ENTRY = "buildwright/playwright";

/** In the order in which Playwright looks for them. */
const CONFIG_FILES = fileNames("playwright.config", "ts js mts mjs cts cjs");

const LACK = {
  problem: `Playwright runs without ${ENTRY}.`,
  fix: `Begin the configuration with:\n  import "${ENTRY}";`,
  summary: `imported ${ENTRY}`,
};

/** Our import goes first, so that the files imported after it are expanded. */
function withImport(file: string): string | undefined {
  const module = readModule(file);
  const [first] = module?.statements ?? [];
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
    const named = existing([
      firstFile(workspace.root, CONFIG_FILES),
      ...calls.flatMap(namedConfigs),
    ]);
    // `--config` may name a folder.
    const files = named.length > 0 ? named : workspace.glob("**/playwright.config.*");
    for (const file of files) {
      if (!readModule(file)?.code.includes(ENTRY)) yield editIn(file, LACK, withImport(file));
    }
    const runsTests = packages.length > 0 || calls.some(({ args }) => args[0] === "test");
    if (files.length > 0 || !runsTests) return;
    const text = `import "${ENTRY}";\n\nexport default {};\n`;
    yield editIn(workspace.path("playwright.config.mjs"), LACK, text);
  },
};
