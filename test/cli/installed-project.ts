import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expectSuccess } from "../support/expected";
import { installed, run, userEnvironment } from "../support/project";
import type { Files } from "./support";

/** The npm packages that hold the other package managers. */
const MANAGERS = {
  npm: undefined,
  pnpm: "pnpm@10.34.10",
  "yarn-classic": "yarn@1.22.22",
  "yarn-berry": "@yarnpkg/cli-dist@4.18.1",
  bun: "bun@1.5.0",
};

export type Manager = keyof typeof MANAGERS;

/** A project with packages of its own, and caches and a store that no other project shares. */
export class InstalledProject {
  readonly home = mkdtempSync(join(process.env.BUILDWRIGHT_SCRATCH!, "run", "installed-"));
  readonly directory = join(this.home, "my app");
  readonly env: NodeJS.ProcessEnv;

  constructor(manager: Manager, files: Files) {
    const holder = MANAGERS[manager];
    const bin =
      holder && join(installed({ name: manager, packages: [holder] }), "node_modules/.bin");
    this.env = {
      PATH: [bin ?? [], userEnvironment().PATH].flat().join(delimiter),
      npm_config_audit: "false",
      npm_config_fund: "false",
      npm_config_prefer_offline: "true",
      npm_config_registry: run("npm", ["config", "get", "registry"], this.home).stdout.trim(),
      ...(manager === "pnpm" && { npm_config_store_dir: join(this.home, "store") }),
      BUN_INSTALL_CACHE_DIR: join(this.home, "store"),
      DO_NOT_TRACK: "1",
    };
    if (manager === "yarn-classic") this.env.YARN_CACHE_FOLDER = join(this.home, "store");
    if (manager === "yarn-berry") {
      this.env.YARN_NPM_REGISTRY_SERVER = this.env.npm_config_registry!.replace(/\/$/, "");
      this.env.YARN_ENABLE_TELEMETRY = "0";
      this.env.YARN_ENABLE_IMMUTABLE_INSTALLS = "0";
    }
    this.write(files);
  }

  write(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      const path = join(this.directory, file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content, null, 2));
    }
  }

  read(file: string) {
    return readFileSync(join(this.directory, file), "utf8");
  }

  /** Runs a line of shell. */
  run(line: string) {
    return run("sh", ["-c", line], this.directory, this.env);
  }

  pass(line: string) {
    return expectSuccess(this.run(line));
  }

  /** Runs a line that must fail, and gives its output. */
  fail(line: string) {
    const { status, output } = this.run(line);
    expect(status === 0 ? `"${line}" succeeded:\n${output}` : "").toBe("");
    return output;
  }
}

export const packed = () => ({ buildwright: `file:${process.env.BUILDWRIGHT_TARBALL}` });
