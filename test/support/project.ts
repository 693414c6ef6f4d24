import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { type Files, ROOT, writeFiles } from "./files";

export { ROOT };
export const PLUGIN = {
  name: "buildwright/plugin",
  transform: "buildwright/plugin",
  transformProgram: true,
};

/** A set of packages that a user might have installed beside Buildwright. */
export interface Toolchain {
  name: string;
  packages: string[];
  /** Whether the packages' install scripts are left out. */
  skipsScripts?: boolean;
}

const TYPES = "@types/node@20.19.43";
export const TS59 = {
  name: "ts59",
  packages: [
    "typescript@5.9.3",
    "ts-patch@3.3.0",
    "reflect-metadata@0.2.2",
    "zod@4.6.7",
    "valibot@1.6.0",
    TYPES,
  ],
};
export const TS6 = {
  name: "ts6",
  packages: [
    "typescript@6.0.3",
    "ts-patch@4.0.1",
    "reflect-metadata@0.2.2",
    "class-validator@0.15.1",
    "zod@4.6.7",
    "valibot@1.6.0",
    TYPES,
  ],
};
export const TS7 = {
  name: "ts7",
  packages: ["typescript@7.1.2", "reflect-metadata@0.2.2", "zod@4.6.7", "valibot@1.6.0", TYPES],
};

export function run(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
  const result = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...userEnvironment(), ...env },
    maxBuffer: 1 << 28,
    timeout: 540_000,
  });
  if (result.error) throw result.error;
  return {
    status: result.status,
    stdout: result.stdout,
    stderr: result.stderr,
    output: result.stdout + result.stderr,
  };
}

/** What a commit of the checkout would hold. */
export function repositoryFiles() {
  const listed = run(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    ROOT,
  ).stdout.split("\0");
  return listed.filter((file) => file !== "" && existsSync(join(ROOT, file)));
}

/** The environment without what npm and Jest add to it. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_local)|JEST_|NODE_(ENV|PATH)$|FORCE_COLOR$)/.test(name),
    ),
  );
  const path = (env.PATH ?? "").split(delimiter).filter((folder) => !folder.startsWith(ROOT));
  return { ...env, PATH: path.join(delimiter), NO_COLOR: "1" };
}

/** Gives what npm printed if it failed. */
function installWithNpm(folder: string, packages: string[]) {
  for (const stale of ["package-lock.json", "node_modules/.package-lock.json"]) {
    rmSync(join(folder, stale), { force: true });
  }
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  const flags = ["--no-audit", "--no-fund", "--prefer-offline", "--save-exact", "--loglevel=error"];
  const { status, output } = run("npm", ["install", ...flags, ...packages], folder);
  return status === 0 ? "" : `Exit code ${status}\n${output}`;
}

/**
 * Puts a fresh copy of the packed package beside the toolchain, and gives what went wrong, if
 * anything. If an earlier run installed the same packages and the same package.json of Buildwright,
 * npm would only unpack the tarball, and tar does that in a tenth of the time.
 */
function install(folder: string, packages: string[]) {
  const tarball = process.env.BUILDWRIGHT_TARBALL!;
  const [own, stamp] = [join(folder, "node_modules/buildwright"), join(folder, "installed.stamp")];
  const manifest = run("tar", ["-xzOf", tarball, "package/package.json"], ROOT).stdout;
  const wanted = JSON.stringify([process.version, packages, manifest]);
  const isInstalled = existsSync(stamp) && readFileSync(stamp, "utf8") === wanted;
  for (const stale of [stamp, own, join(folder, "projects")]) {
    rmSync(stale, { recursive: true, force: true });
  }
  mkdirSync(isInstalled ? own : folder, { recursive: true });

  const failure = isInstalled
    ? run("tar", ["-xzmf", tarball, "--strip-components=1"], own).output
    : installWithNpm(folder, [tarball, ...packages]);
  if (failure) return failure;
  chmodSync(join(own, JSON.parse(manifest).bin.buildwright), 0o755);
  writeFileSync(stamp, wanted);
  return "";
}

/** Installs the packed package and the toolchain, once per run, and gives the folder. */
export function installed({ name, packages, skipsScripts }: Toolchain): string {
  const scratch = process.env.BUILDWRIGHT_SCRATCH!;
  const folder = join(scratch, "toolchains", name);
  const lock = join(scratch, "run", `${name}.lock`);
  const outcome = join(lock, "outcome");
  if (mkdirSync(lock, { recursive: true }) !== undefined) {
    let failure = "It did not finish.";
    try {
      failure = install(folder, skipsScripts ? [...packages, "--ignore-scripts"] : packages);
    } finally {
      writeFileSync(outcome, failure);
    }
  }
  // Another Jest worker may be the one installing.
  while (!existsSync(outcome)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  const failure = readFileSync(outcome, "utf8");
  if (failure) throw new Error(`Installing ${name} failed:\n${failure}`);
  return folder;
}

export function tsconfig(compilerOptions: object = {}, rest: object = {}) {
  const defaults = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "out",
  };
  return {
    compilerOptions: { ...defaults, plugins: [PLUGIN], ...compilerOptions },
    include: ["src"],
    ...rest,
  };
}

/**
 * A user's project in a new folder below a toolchain. It starts with an ESM package.json and
 * `tsconfig()`.
 */
export class Project {
  readonly toolchain: string;
  readonly directory: string;

  constructor(toolchain: Toolchain, files: Files = {}, folderName = "project") {
    this.toolchain = installed(toolchain);
    mkdirSync(join(this.toolchain, "projects"), { recursive: true });
    this.directory = mkdtempSync(join(this.toolchain, "projects", `${folderName}-`));
    this.write({
      "package.json": { private: true, type: "module" },
      "tsconfig.json": tsconfig(),
      ...files,
    });
  }

  get env() {
    return {
      ...userEnvironment(),
      PATH: join(this.toolchain, "node_modules/.bin") + delimiter + userEnvironment().PATH,
    };
  }

  path(file: string) {
    return join(this.directory, file);
  }

  write(files: Files) {
    writeFiles(this.directory, files);
    return this;
  }

  /** Copies a folder of the checkout into the project. */
  copy(folder: string, to = ".") {
    cpSync(join(ROOT, folder), this.path(to), {
      recursive: true,
      filter: (source) => !source.endsWith("node_modules"),
    });
    return this;
  }

  /** Links packages of the toolchain into the project's own node_modules, where editors look. */
  link(...names: string[]) {
    mkdirSync(this.path("node_modules"));
    for (const name of names) {
      const folder = join("node_modules", name);
      symlinkSync(join(this.toolchain, folder), this.path(folder), "junction");
    }
    return this;
  }

  read(file: string) {
    return readFileSync(this.path(file), "utf8");
  }

  exists(file: string) {
    return existsSync(this.path(file));
  }

  /** Runs a command with the toolchain's programs on the PATH. */
  run(command: string, ...args: string[]) {
    return run(command, args, this.directory, this.env);
  }
}
