import { ConfigModule } from "../../edit/config-module.js";
import { readText } from "../../edit/text-file.js";
import { glob } from "../../glob.js";
import type { Tool } from "./tool.js";
import type { Workspace } from "../workspace.js";

const ASKS_FOR_TYPES = /TypeChecked|type-check|\bproject(Service)?["']?\s*:\s*(?!\s|false|null)/;

/** The ESLint configurations, of the package or else of its monorepo, whose rules use types. */
function typedConfigs({ root, monorepo }: Workspace): string[] {
  const files = [root, monorepo?.root ?? root]
    .map((folder) => glob(folder, "{eslint.config.*,.eslintrc,.eslintrc.*}"))
    .find((found) => found.length > 0);
  return (files ?? []).filter((file) => {
    const text = readText(file);
    return ASKS_FOR_TYPES.test(ConfigModule.parse(file, text)?.code ?? text);
  });
}

/** Rules that use types need typegen's files. The others read syntax, and need nothing. */
export const typescriptEslint: Tool = {
  title: "typescript-eslint",
  programs: ["eslint", "oxlint"],
  claims: ({ program, args }, workspace) =>
    program === "eslint" ? typedConfigs(workspace).length > 0 : args.includes("--type-aware"),
  findConfigs: (_, workspace) => typedConfigs(workspace),
  needsTypegen: () => true,
  readsTypegen: () => true,
  check: () => [],
};
