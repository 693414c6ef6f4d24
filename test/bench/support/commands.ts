import { type Project, run } from "../../support/project";

export interface Timed {
  seconds: number;
  /** What the command printed. */
  result: string;
}

/** Runs a command that must succeed. */
export function timed(project: Project, command: string[], env: NodeJS.ProcessEnv = {}): Timed {
  const [program, ...args] = command;
  const start = performance.now();
  const { status, stdout, output } = run(program, args, project.directory, {
    ...project.env,
    ...env,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) {
    throw new Error(`${command.join(" ")} failed:\n${output.slice(0, 4000)}`);
  }
  return { seconds, result: stdout };
}

/** Runs a command that must succeed, and gives what it printed. */
export function outputOf(project: Project, ...command: string[]): string {
  return timed(project, command).result;
}
