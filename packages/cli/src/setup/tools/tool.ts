import type { Finding } from "../finding.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";

/**
 * A tool that reads the project's TypeScript. `doctor` lists each one in use: as broken when its
 * check finds an error, as not verified when a finding says so, and otherwise as set up.
 */
export interface Tool {
  /** Its name in reports. */
  readonly title: string;
  /** Its commands. A call that no tool claims is reported as not known. */
  readonly programs?: readonly string[];
  /** Narrows `programs`, where two tools share a command. */
  claims?(call: ScriptCommand, workspace: Workspace): boolean;
  /** Whether it can check calls that run in another package. Else those are listed as not known. */
  readonly followsCalls?: boolean;
  /** Dependencies that show it to be in use. */
  readonly packages?: readonly string[];
  /** Globs of its configuration files, which show it to be in use. */
  readonly configFiles?: readonly string[];
  /** In place of `configFiles`: the files that these calls read, or that it would with no call. */
  findConfigs?(calls: readonly ScriptCommand[], workspace: Workspace): string[];
  /** Overrides the rule that any call, package or configuration file shows it to be in use. */
  isUsed?(use: ToolUse, workspace: Workspace): boolean;
  /** Whether `init` must write typegen's files for it. By default, when a call `readsTypegen`. */
  needsTypegen?(use: ToolUse, workspace: Workspace): boolean;
  /** Whether the call checks types through typegen's files, so that typegen must run first. */
  readsTypegen?(call: ScriptCommand, workspace: Workspace): boolean;
  /** The command that generates the project's tsconfig, which typegen cannot do without. */
  beforeTypegen?(use: ToolUse): string | undefined;
  /**
   * What is wrong now. `init` applies each change as it is yielded, and runs the check again until
   * nothing changes, so a step that needs a package can wait for it to be installed.
   */
  check?(use: ToolUse, workspace: Workspace): Iterable<Finding>;
}

/** The signs of a tool in a project. */
export interface ToolUse {
  /** The calls that it claims, in all scripts. */
  readonly calls: readonly ScriptCommand[];
  /** Those of its packages that package.json lists. */
  readonly packages: readonly string[];
  /** Those of its configuration files that exist, as absolute paths. */
  readonly configFiles: readonly string[];
}

export function needsTypegen(tool: Tool, use: ToolUse, workspace: Workspace): boolean {
  return (
    tool.needsTypegen?.(use, workspace) ??
    use.calls.some((call) => tool.readsTypegen?.(call, workspace))
  );
}
