import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { eventually as untilItHolds } from "../../support/eventually";
import { run, userEnvironment } from "../../support/project";
import { HOME, scaffold, stackEnvironment } from "./scaffolds.cjs";

/** A copy of a stack's scaffold, with the packed package installed. */
export class Stack {
  readonly directory: string;
  readonly env = stackEnvironment(userEnvironment());

  constructor(name: string, install = "npm install") {
    const pristine = scaffold(name, userEnvironment());
    this.directory = join(HOME, name, "work");
    rmSync(this.directory, { recursive: true, force: true });
    run("cp", ["-a", pristine, this.directory], HOME);
    this.pass(`${install} ${JSON.stringify(process.env.BUILDWRIGHT_TARBALL)}`);
  }

  /** Has the commands run on the Node that runs the tests, and not on the newer one. */
  onOldNode() {
    this.env.PATH = userEnvironment().PATH;
    return this;
  }

  path(file: string) {
    return join(this.directory, file);
  }

  write(files: Record<string, string | object>) {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
      writeFileSync(this.path(file), text);
    }
    return this;
  }

  read(file: string) {
    return readFileSync(this.path(file), "utf8");
  }

  /** The files below a folder whose names match. */
  list(folder: string, name: RegExp) {
    if (!existsSync(this.path(folder))) return [];
    const files = readdirSync(this.path(folder), { recursive: true, encoding: "utf8" });
    return files.filter((file) => name.test(file)).map((file) => join(folder, file));
  }

  /** Merges fields into the top level of a JSON file. */
  merge(file: string, fields: object) {
    return this.write({ [file]: { ...JSON.parse(this.read(file)), ...fields } });
  }

  /** Runs a line of shell that must succeed, and gives its output. */
  pass(command: string) {
    const { status, output } = run("sh", ["-c", command], this.directory, this.env);
    if (status !== 0) throw new Error(`"${command}" exited with ${status}:\n${output}`);
    return output;
  }

  /** Runs a line of shell that must fail, and gives its output. */
  fail(command: string) {
    const { status, output } = run("sh", ["-c", command], this.directory, this.env);
    if (status === 0) throw new Error(`"${command}" succeeded:\n${output}`);
    return output;
  }

  /** Doctor must object first, be content afterwards, and a second init must find nothing to do. */
  init() {
    this.fail("node_modules/.bin/buildwright doctor");
    const output = this.pass("node_modules/.bin/buildwright init --install");
    const hasTsconfig = existsSync(this.path("tsconfig.json"));
    const verdict = hasTsconfig
      ? /No problems found/
      : /no such file[^]*0 errors and 1 warning\.$/m;
    expect(this.pass("node_modules/.bin/buildwright doctor")).toMatch(verdict);
    expect(this.pass("node_modules/.bin/buildwright init")).toMatch(/Nothing (to change|changed)/);
    return output;
  }

  /** Leaves only what a commit would hold, and installs again. */
  checkOutAfresh() {
    this.pass("git init -q && git add -A && git clean -qdfX && npm ci");
  }

  /**
   * Keeps a command running while `use` does. `use` gets a function that gives its output so far.
   */
  async during(command: string, use: (output: () => string) => Promise<void>) {
    const child = spawn("sh", ["-c", command], {
      cwd: this.directory,
      env: this.env,
      detached: true,
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => (output += data));
    }
    try {
      await use(() => output);
    } catch (error) {
      throw new Error(`${error.message}\n\n"${command}" printed:\n${output}`, { cause: error });
    } finally {
      const hasEnded = child.exitCode !== null;
      if (!hasEnded) process.kill(-child.pid, "SIGKILL");
    }
  }
}

/** Waits until `read` gives a text that holds the wanted one. */
export async function eventually(read: () => string | Promise<string>, wanted: string) {
  const check = async () => {
    const text = await Promise.resolve().then(read).catch(String);
    if (text.includes(wanted)) return;
    throw new Error(`Waited in vain for "${wanted}" in:\n${text.slice(-2000)}`);
  };
  await untilItHolds(check, { patienceMs: 120_000, pauseMs: 500 });
}

export function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

export async function page(port: number, path = "/") {
  return (await fetch(`http://127.0.0.1:${port}${path}`)).text();
}
