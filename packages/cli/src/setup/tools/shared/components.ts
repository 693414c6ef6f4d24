import { readText } from "../../../edit/text-file.js";
import { errorIn, type Finding } from "../../finding.js";
import type { Workspace } from "../../workspace.js";

/** Builders are made in TypeScript files only, not in the script of a single-file component. */
export function* checkComponents(workspace: Workspace, ending: string): Iterable<Finding> {
  for (const file of workspace.glob(`**/*${ending}`)) {
    const text = readText(file);
    if (!/["']buildwright["']/.test(text) || !/^\s*(export\s+)?@Builder\b/m.test(text)) continue;
    const problem = `@Builder is not expanded inside a ${ending} file.`;
    yield errorIn(file, problem, "Move the class to a .ts file, and import it.");
  }
}
