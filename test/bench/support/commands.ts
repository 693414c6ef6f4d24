import { type Project, run } from "../../support/project";

export interface Timed {
  seconds: number;
  stdout: string;
}

/** Runs a command that must succeed. */
export function timed(project: Project, command: string[], env: NodeJS.ProcessEnv = {}): Timed {
  const [program, ...args] = command;
  const start = performance.now();
  const result = run(program, args, project.directory, { ...project.env, ...env });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== 0) {
    throw new Error(`${command.join(" ")} failed:\n${result.output.slice(0, 4000)}`);
  }
  return { seconds, stdout: result.stdout };
}

/** Runs a command that must succeed, and gives what it printed. */
export function outputOf(project: Project, ...command: string[]): string {
  return timed(project, command).stdout;
}
