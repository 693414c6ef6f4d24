// Node for Windows, under Wine.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { windowsNode } from "../support/other-nodes.cjs";

const PATIENCE_MS = 120_000;

export class Wine {
  #home;
  #env;
  #node;
  #runs = 0;

  /** Sets Wine and Node up in the folder, unless an earlier run has. */
  constructor(home) {
    if (spawnSync("wine", ["--version"]).error) {
      throw new Error("This check needs Wine. On Debian: apt-get install wine wine64");
    }
    this.#home = home;
    this.#env = {
      ...process.env,
      WINEPREFIX: join(home, "prefix"),
      WINEDEBUG: "-all",
      NO_COLOR: "1",
    };
    this.#node = windowsNode();
    if (existsSync(this.#env.WINEPREFIX)) return;

    mkdirSync(home, { recursive: true });
    execFileSync("wine", ["winecfg", "-v", "win10"], { env: this.#env, stdio: "ignore" });
  }

  /** Where `C:\name` is for this system. */
  onDriveC(name) {
    return join(this.#env.WINEPREFIX, "drive_c", name);
  }

  /** Starts Node. Under Wine it cannot use this system's pipes, so it reads and writes files. */
  start(cwd, args) {
    const input = join(this.#home, "input");
    const log = join(this.#home, `output-${this.#runs++}`);
    writeFileSync(input, "");
    const files = [openSync(input, "r"), openSync(log, "w")];
    const child = spawn("wine", [this.#node, ...args], {
      cwd,
      env: this.#env,
      stdio: [files[0], files[1], files[1]],
      timeout: PATIENCE_MS * 2,
    });
    files.forEach((file) => closeSync(file));
    const ended = once(child, "exit");
    const output = () => readFileSync(log, "utf8").replaceAll("\r\n", "\n");
    let read = 0;

    return {
      async finish() {
        const [status] = await ended;
        return { status, output: output() };
      },
      /** Waits for the pattern in what has been printed since the last match, and gives that. */
      async until(pattern) {
        for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(200)) {
          const unread = output().slice(read);
          if (pattern.test(unread)) {
            read += unread.length;
            return unread;
          }
          if (child.exitCode !== null || Date.now() > deadline) {
            throw new Error(`Expected ${pattern}, but got:\n${unread}`);
          }
        }
      },
      async stop() {
        child.kill();
        await ended;
      },
    };
  }
}
