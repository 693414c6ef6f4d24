// Puts @Builder on every class in the TypeScript sources of some npm packages. Each class must compile
// without a new error or get a catalogued diagnostic, and the package must behave as before.
//
//   node test/robustness/real-code.mjs [--copies] [--verbose]
//
// With --copies every class has toBuilder, and the questions about copies are counted.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import pack from "../support/pack.cjs";

/** `use` runs with the compiled entry as `lib`, and what it returns must not change. */
const PACKAGES = [
  {
    name: "rxjs@7.8.2",
    entry: "index",
    use: `const seen = []; const subject = new lib.ReplaySubject(2); [1, 2, 3].forEach((n) => subject.next(n)); subject.complete();
      const clock = new lib.VirtualTimeScheduler();
      lib.merge(subject, lib.interval(5, clock).pipe(lib.take(3))).pipe(lib.scan((a, b) => a + b), lib.groupBy((n) => n % 2), lib.mergeMap((g) => g.pipe(lib.toArray()))).subscribe((v) => seen.push(v));
      clock.flush(); return [seen, await lib.lastValueFrom(lib.of(1, 2).pipe(lib.observeOn(lib.asapScheduler))), Object.keys(subject)];`,
  },
  {
    name: "zod@3.25.76",
    folder: "src/v3",
    entry: "index",
    use: `const schema = lib.object({ a: lib.string().email(), b: lib.array(lib.union([lib.number().int(), lib.null()])).default([]) }).strict();
      return [schema.parse({ a: "a@example.com" }), schema.safeParse({ a: 1, b: [1.5], c: 2 }).error.issues, Object.keys(schema)];`,
  },
  {
    name: "mobx@6.13.7",
    entry: "mobx",
    use: `const state = lib.observable({ n: 1, list: [1], map: new Map(), get twice() { return this.n * 2; } }); const seen = [];
      lib.autorun(() => seen.push([state.twice, state.list.length, state.map.size]));
      lib.runInAction(() => { state.n = 2; state.list.push(2); state.map.set("a", 1); }); return [seen, Object.keys(lib.observable.box(1))];`,
  },
  {
    name: "@tanstack/query-core@5.90.2",
    entry: "index",
    use: `const client = new lib.QueryClient(); const data = await client.fetchQuery({ queryKey: ["a"], queryFn: async () => 1 });
      const observer = new lib.QueryObserver(client, { queryKey: ["a"], enabled: false }); const { status } = observer.getCurrentResult();
      client.clear(); return [data, status, Object.keys(observer)];`,
  },
];

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "commonjs",
  moduleResolution: "bundler",
  lib: ["esnext", "dom"],
  types: ["node"],
  declaration: true,
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
  plugins: [
    { name: "buildwright/plugin", transform: "buildwright/plugin", transformProgram: true },
  ],
};

const hasCopies = process.argv.includes("--copies");
const isVerbose = process.argv.includes("--verbose");
const DECORATOR = hasCopies ? "@Builder({ toBuilder: true })" : "@Builder";

/** Keeps every line where it was, so that errors can be compared. */
function decorate(path) {
  const text = readFileSync(path, "utf8");
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const classes = [];
  (function visit(node) {
    if (ts.isClassDeclaration(node)) classes.push(node);
    ts.forEachChild(node, visit);
  })(file);
  const decorated = classes.reduceRight(
    (all, node) => `${all.slice(0, node.getStart())}${DECORATOR} ${all.slice(node.getStart())}`,
    text,
  );
  if (classes.length > 0) writeFileSync(path, `import { Builder } from "buildwright";${decorated}`);
  const lineOf = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  return classes.map((node) => ({ path, first: lineOf(node.getStart()), last: lineOf(node.end) }));
}

function compileAndUse(folder, { entry, use }) {
  const { stdout, stderr } = spawnSync(
    join(root, "node_modules/.bin/tspc"),
    ["--pretty", "false"],
    {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    },
  );
  const said = Array.from(
    (stdout + stderr).matchAll(/^(.+)\((\d+),\d+\): (error|warning) (TS\d+): (.*)/gm),
    ([text, file, line, severity, code, message]) => ({
      text,
      severity,
      path: join(folder, file),
      line: Number(line),
      key: `${file} ${line} ${code}`,
      catalogued: /^BW\d+/.exec(message)?.[0],
    }),
  );
  const script = `globalThis.__DEV__ = false; const lib = require("./out/${entry}.js");
    (async () => { ${use} })().then((result) => console.log(JSON.stringify([result, Object.keys(lib)])));`;
  return {
    errors: said.filter(({ severity }) => severity === "error"),
    questions: said.filter(({ catalogued }) => /BW04[389]/.test(catalogued)),
    behaviour: execFileSync(process.execPath, ["-e", script], { cwd: folder, encoding: "utf8" }),
  };
}

pack("real-code");
const root = join(process.env.BUILDWRIGHT_SCRATCH, "run");
writeFileSync(join(root, "package.json"), "{}");
const packages = [
  process.env.BUILDWRIGHT_TARBALL,
  "typescript@6.0.3",
  "ts-patch@4.0.1",
  "@types/node@20",
  ...PACKAGES.map(({ name }) => name),
];
execFileSync(
  "npm",
  ["install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", ...packages],
  { cwd: root, stdio: ["ignore", "ignore", "inherit"] },
);

for (const subject of PACKAGES) {
  const name = subject.name.replace(/@[\d.]+$/, "");
  const folder = join(root, "subjects", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  cpSync(join(root, "node_modules", name, subject.folder ?? "src"), join(folder, "src"), {
    recursive: true,
    filter: (path) => !/[\\/](__tests__|tests|benchmarks)$|tsconfig/.test(path),
  });
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({
      compilerOptions: { ...COMPILER_OPTIONS, useDefineForClassFields: name.includes("query") },
      include: ["src"],
    }),
  );

  const before = compileAndUse(folder, subject);
  const classes = readdirSync(join(folder, "src"), { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .flatMap((file) => decorate(join(folder, "src", file)));
  const after = compileAndUse(folder, subject);

  const added = after.errors.filter(({ key }) => !before.errors.some((known) => known.key === key));
  const [catalogued, others] = [
    added.filter((error) => error.catalogued),
    added.filter((error) => !error.catalogued),
  ];
  const classesWith = (found) =>
    classes.filter(({ path, first, last }) =>
      found.some((one) => one.path === path && one.line >= first && one.line <= last),
    );
  const refused = classesWith(catalogued);
  const isSame = before.behaviour === after.behaviour;
  console.log(
    `${subject.name}: ${classes.length} classes, ${refused.length} with a diagnostic (${[...new Set(catalogued.map((error) => error.catalogued))].sort().join(" ")}), ` +
      `${others.length} other new errors, behaviour ${isSame ? "unchanged" : "CHANGED"}`,
  );
  if (hasCopies) {
    const asked = classesWith(after.questions).length;
    console.log(`  ${after.questions.length} questions about copies, on ${asked} classes`);
  }
  for (const { text } of isVerbose ? [...added, ...after.questions] : others) {
    console.log(`  ${text}`);
  }
  if (others.length > 0 || !isSame) process.exitCode = 1;
}
