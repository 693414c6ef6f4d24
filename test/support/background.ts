import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import type { Project } from "./project";

/** A command that keeps running in a project, such as a watcher. */
export class Background {
  readonly #child: ChildProcessWithoutNullStreams;
  #unread = "";
  #check = () => {};

  constructor(project: Project, command: string, ...args: string[]) {
    this.#child = spawn(command, args, { cwd: project.directory, env: project.env });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        this.#unread += text;
        this.#check();
      });
    }
    this.#child.on("close", () => this.#check());
  }

  /** Runs the command for as long as `steps` takes. */
  static async during(
    project: Project,
    [command, ...args]: string[],
    steps: (running: Background) => Promise<unknown>,
  ) {
    const running = new Background(project, command, ...args);
    try {
      await steps(running);
    } finally {
      await running.stop();
    }
  }

  /** Waits for the pattern, and gives the output from the previous match to the end of this one. */
  until(pattern: RegExp): Promise<string> {
    return new Promise((resolve, reject) => {
      const fail = (reason: string) =>
        reject(new Error(`${reason} before it printed ${pattern}:\n${this.#unread}`));
      const deadline = setTimeout(() => fail("The command stalled"), 60_000);
      this.#check = () => {
        const match = pattern.exec(this.#unread);
        if (!match && this.#child.exitCode === null) return;
        clearTimeout(deadline);
        this.#check = () => {};
        if (!match) return fail("The command ended");
        const end = match.index + match[0].length;
        resolve(this.#unread.slice(0, end));
        this.#unread = this.#unread.slice(end);
      };
      this.#check();
    });
  }

  async stop() {
    if (this.#child.exitCode !== null) return;
    this.#child.kill();
    await once(this.#child, "exit");
  }
}
