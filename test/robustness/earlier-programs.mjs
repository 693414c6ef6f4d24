// Runs the fixtures and the manual's programs of each earlier release, as its commit had them, on
// today's package: `node test/robustness/earlier-programs.mjs`. It needs the git history.
// Whatever it lists must be mended, or be a corrected result that docs/upgrading.md names.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import pack from "../support/pack.cjs";

const RELEASES = { "0.1.0": "cc78793", "0.2.0": "51dcd27" };
const FIXTURES = ["behaviour", "json", "objects"];
/** This page's programs need the ORMs, and their kind of decorators. */
const ORM_PAGE = "docs/real-classes.md";
const PACKAGES = `typescript@6.0.3 ts-patch@4.0.1 @types/node@20 reflect-metadata@0.2.2 zod@4.6.7
  valibot@1.6.0 class-validator@0.15.1 class-transformer@0.5.1 typeorm@1.1.4 sql.js@1.17.0
  sequelize@6.37.8 pg-mem@3.0.14 @mikro-orm/core@6.6.16 @mikro-orm/libsql@6.6.16
  @nestjs/common@12.7.2 @nestjs/mapped-types@12.0.1`.split(/\s+/);

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  moduleDetection: "force",
  types: ["node"],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
  plugins: [
    { name: "buildwright/plugin", transform: "buildwright/plugin", transformProgram: true },
  ],
};

const git = (...args) => execFileSync("git", args, { encoding: "utf8" });
const filesAt = (commit, ...paths) =>
  git("ls-tree", "-r", "--name-only", commit, ...paths)
    .split("\n")
    .filter(Boolean);

function fixturesAt(commit, folder) {
  const paths = filesAt(commit, `test/fixtures/${folder}`);
  return paths.map((path) => [basename(path, ".ts"), git("show", `${commit}:${path}`)]);
}

function blocksAt(commit, pages) {
  return pages.flatMap((page) =>
    Array.from(
      git("show", `${commit}:${page}`).matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm),
      ([, code], index) => [`${basename(page, ".md")}-${index + 1}`, code],
    ),
  );
}

function groupsAt(commit) {
  const pages = filesAt(commit, "README.md", "docs");
  const forOrms = { experimentalDecorators: true, emitDecoratorMetadata: true };
  return [
    ...FIXTURES.map((name) => ({ name, programs: fixturesAt(commit, name) })),
    {
      name: "manual",
      programs: blocksAt(
        commit,
        pages.filter((page) => page !== ORM_PAGE),
      ),
    },
    {
      name: "orms",
      programs: blocksAt(
        commit,
        pages.filter((page) => page === ORM_PAGE),
      ),
      options: forOrms,
    },
  ].filter(({ programs }) => programs.length > 0);
}

/** Gives the compiler's errors, and what each program that has changed now does. */
function changesIn(folder, { programs, options }) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "src"), { recursive: true });
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, ...options } };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(tsconfig));
  for (const [name, code] of programs) writeFileSync(join(folder, `src/${name}.ts`), code);
  const run = (command, ...args) => spawnSync(command, args, { cwd: folder, encoding: "utf8" });

  const compiled = run(join(root, "node_modules/.bin/tspc"), "--pretty", "false");
  const errors = compiled.stdout.split("\n").filter((line) => line.includes(": error "));
  const changed = programs
    .filter(([name]) => !name.startsWith("_"))
    .flatMap(([name, code]) => {
      const printed = Array.from(code.matchAll(/\/\/ => (.*\n)/g), ([, line]) => line).join("");
      const { status, stdout, stderr } = run(
        "node",
        "--import",
        "reflect-metadata",
        `out/${name}.js`,
      );
      return status === 0 && stdout === printed
        ? []
        : [`${name}: ${stdout}${stderr.slice(0, 1200)}`];
    });
  return [...errors, ...changed];
}

pack("earlier-programs");
const root = join(process.env.BUILDWRIGHT_SCRATCH, "installed");
mkdirSync(root, { recursive: true });
rmSync(join(root, "node_modules/buildwright"), { recursive: true, force: true });
writeFileSync(join(root, "package.json"), '{ "type": "module" }');
const flags = [
  "--no-audit",
  "--no-fund",
  "--no-package-lock",
  "--prefer-offline",
  "--loglevel=error",
];
execFileSync("npm", ["install", ...flags, process.env.BUILDWRIGHT_TARBALL, ...PACKAGES], {
  cwd: root,
  stdio: ["ignore", "ignore", "inherit"],
});

for (const [version, commit] of Object.entries(RELEASES)) {
  for (const group of groupsAt(commit)) {
    const changes = changesIn(join(root, version, group.name), group);
    console.log(
      `${version} ${group.name}: ${group.programs.length} files, ${changes.length} changes`,
    );
    for (const change of changes) console.log(change.replace(/^/gm, "  "));
    if (changes.length > 0) process.exitCode = 1;
  }
}
