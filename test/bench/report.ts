import type { Project } from "../support/project";

export const range = (count: number) => Array.from({ length: count }, (_, index) => index);
export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const mean = (values: number[]) =>
  values.reduce((sum, value) => sum + value) / values.length;
export const times = (ratio: number) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`;
export const verdict = (isMet: boolean) => (isMet ? "met" : "MISSED");

export function table(title: string, heading: string[], rows: (string | number)[][]) {
  console.log(`\n${title}\n`);
  for (const row of [heading, heading.map(() => "---"), ...rows])
    console.log(`| ${row.join(" | ")} |`);
}

/** Runs a command that must succeed, and gives what it printed. */
export function must(project: Project, command: string, ...args: string[]) {
  const { status, stdout, output } = project.run(command, ...args);
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed:\n${output.slice(0, 4000)}`);
  return stdout;
}

/** Takes turns between the contenders, so that a slow spell of the machine hits them all. */
export function alternate<Sample>(rounds: number, contenders: (() => Sample)[]) {
  const samples = range(rounds).map(() => contenders.map((measure) => measure()));
  return contenders.map((_, index) => samples.map((round) => round[index]));
}
