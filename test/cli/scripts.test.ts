import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { snapshot } from "../support/snapshot";
import { create, init, MAIN, manifest, scriptsIn, succeeds, tools } from "./support";

const numbered = (texts: string[], prefix: string) =>
  Object.fromEntries(texts.map((text, index) => [`${prefix}${index}`, text]));

test("tsc is replaced wherever it is the command, and nowhere else", () => {
  const changed = [
    "@",
    "rimraf dist&&@ -b; @ --noEmit || exit 1",
    "cross-env A='x y' npx -y @ -p tsconfig.json",
    "NODE_ENV=production @ > log.txt 2>&1",
    "set A=1&& @",
    'concurrently -k --hide "tsc" -n tsc,node "@ -w" "node ."',
    String.raw`concurrently "nodemon -e ts --exec \"@ -b\""`,
    "(cd src && @)",
    "if [ -d src ]; then @; fi",
    "echo $(@ --noEmit)",
    "dotenv -e .env -- @",
    "sh -c '@ -b'",
    "pnpm exec @",
    "pnpm @",
    "yarn -s @",
    "yarn run @",
    "bun run @",
    "bunx @",
    "npm exec -- @ -b",
    "@ && buildwright typegen",
    "buildwright typegen && @ --noEmit false",
  ];
  const respelt = {
    "concurrently tsc 'node .'": `concurrently "buildwright tsc" 'node .'`,
    "./node_modules/.bin/tsc -b": "buildwright tsc -b",
    "node_modules\\.bin\\tsc.cmd": "buildwright tsc",
    "node node_modules/typescript/lib/tsc.js -b": "buildwright tsc -b",
    "node --watch src/main.ts": "node --import buildwright/register --watch src/main.ts",
  };
  const kept = [
    "tsc-alias && echo tsc 'tsc; tsc' # && tsc",
    "tsc --version && tsc -b --clean",
    "tspc",
    "buildwright typegen && tsc --noEmit",
    "echo done > tsc",
    "node out/main.js src/main.ts",
    "NODE_OPTIONS='--import buildwright/register' node src/main.ts",
  ];
  const scripts = (command: string, spellings: string[]) => ({
    ...numbered(
      changed.map((text) => text.replaceAll("@", command)),
      "changed",
    ),
    ...numbered(spellings, "respelt"),
    ...numbered(kept, "kept"),
    "// note": "tsc is slow",
    typegen: "buildwright typegen",
  });
  const project = create({
    "package.json": manifest({ scripts: scripts("tsc", Object.keys(respelt)) }),
  });
  expect(init(project)).toContain("Buildwright is set up.");
  expect(project.read("package.json")).toBe(
    JSON.stringify(
      manifest({ scripts: scripts("buildwright tsc", Object.values(respelt)) }),
      null,
      2,
    ),
  );
});

test("the name of a script is left alone, here and in other packages", () => {
  const references = numbered(
    [
      "npm run tsc && yarn tsc && yarn -s run tsc && pnpm tsc && bun run tsc && node --run tsc",
      "pnpm -r tsc && pnpm --filter web tsc && pnpm --filter=web run tsc && pnpm -C web tsc",
      "npm run -w web tsc && yarn workspace web tsc && yarn workspaces foreach -A run tsc",
      "run-s tsc && npm-run-all -p tsc && concurrently npm:tsc && turbo run tsc",
    ],
    "all",
  );
  const scripts = { ...references, tsc: "tsc --noEmit", each: "pnpm -r exec tsc" };
  const project = create({
    "package.json": manifest({ workspaces: ["web"], scripts }),
    "web/package.json": { name: "web", scripts: { tsc: "tsc" } },
  });
  expect(init(project)).toContain("Buildwright is set up.");
  expect(scriptsIn(project)).toEqual({
    ...references,
    tsc: "buildwright tsc --noEmit",
    each: "pnpm -r exec buildwright tsc",
  });
});

test("a call that cannot be replaced safely is left, and is an error", () => {
  const scripts = numbered(
    [
      "npx -p typescript@5.4 tsc",
      "pnpm dlx tsc",
      "node node_modules/typescript-next/bin/tsc",
      "cd old && tsc",
      "retry --times 3 tsc -b",
      'concurrently "nodemon --exec tsc"',
    ],
    "left",
  );
  const project = create({
    "package.json": manifest({ scripts }),
    "old/node_modules/typescript/package.json": { version: "5.4.5" },
  });
  init(project);
  expect(scriptsIn(project)).toEqual(scripts);
  const { status, stdout } = project.run("buildwright", "doctor");
  expect(stdout.match(/(?<=error: The script ")\w+/g)!.sort()).toEqual(Object.keys(scripts));
  expect(status).toBe(1);
});

test.each(["5.2.2", "7.0.2"])(
  "on TypeScript %s, init names the version to install, and stops",
  (version) => {
    const project = create({
      "package.json": manifest({ scripts: { build: "tsc" }, devDependencies: { typescript: "*" } }),
      "tsconfig.json": "{}",
      "node_modules/typescript/package.json": { version },
    });
    const before = snapshot(project.directory);
    expect(init(project)).toContain("npm install -D typescript@");
    expect(project.run("buildwright", "init", "--install")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("never changes the version"),
    });
    expect(snapshot(project.directory)).toEqual(before);
  },
);

test("init installs nothing while an install would replace another package", () => {
  const project = create({
    "package.json": manifest({ scripts: { build: "tsc" }, devDependencies: { typescript: "^5" } }),
    "package-lock.json": { packages: { "node_modules/typescript": { version: "5.9.3" } } },
    "node_modules/typescript/package.json": { version: "5.4.5" },
    "node_modules/ts-patch/package.json": { version: "3.1.0" },
  });
  // The ts-patch that is there, though not listed, is asked for in its own version.
  expect(project.run("buildwright", "doctor").stdout).toContain("npm install -D ts-patch@3.1.0");
  expect(project.run("buildwright", "init", "--install")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Nothing changed/),
    stderr: expect.stringContaining("would replace typescript 5.4.5 with 5.9.3"),
  });
});

test("typegen before a script leaves its output, its arguments and its exit code", () => {
  const scripts = {
    or: "eslint 3 || eslint 0",
    list: "eslint 0; eslint 4",
    pipe: "eslint 5 | cat",
    preor: "eslint 1 || true",
  };
  const project = create({
    "package.json": manifest({ scripts }),
    "eslint.config.js": "export default [{ parserOptions: { projectService: true } }];",
    "node_modules/.bin/eslint": '#!/bin/sh\necho "ran $*"; exit $1\n',
  });
  chmodSync(project.path("node_modules/.bin/eslint"), 0o755);
  const outcomes = () =>
    ["or", "list", "pipe"].map((name) => {
      const { status, stdout } = project.run("npm", "run", "-s", name, "--", "-");
      return { status, ran: stdout.match(/^ran.*/gm) };
    });
  const before = outcomes();
  expect(before.map(({ status }) => status)).toEqual([0, 4, 0]);
  init(project);
  expect(outcomes()).toEqual(before);

  project.write({ "src/main.ts": MAIN.replace("name!", "build!") });
  expect(outcomes()).toEqual(before.map(() => ({ status: 1, ran: null })));
});

test("tsc under Node keeps Node's flags", () => {
  const build = "node --max-old-space-size=4096 node_modules/typescript/bin/tsc";
  const project = create({ "package.json": manifest({ scripts: { build } }) });
  symlinkSync(join(project.toolchain, "node_modules"), project.path("node_modules"), "junction");
  succeeds(project, "buildwright", "init");
  expect(scriptsIn(project).build).toMatch(/^node --max-old-space-size=4096 /);
  succeeds(project, "npm", "run", "build");
  expect(succeeds(project, "node", "out/main.js")).toBe("Ada\n");
});

test("a script that works in a production install never comes to need a development package", () => {
  const scripts = { build: "tsc", start: "node src/main.ts" };
  const dependencies = { typescript: "*" };
  const project = create({
    "package.json": manifest({ scripts, dependencies, ...tools("buildwright") }),
  });
  expect(init(project)).toContain('Move buildwright to "dependencies"');
  expect(scriptsIn(project)).toEqual(scripts);
});
