import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Project, ROOT, run, TS6, tsconfig } from "./support/project";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(`${ROOT}/docs`).map((name) => `docs/${name}`),
];
const NOT_COMPILED = [
  // It needs ORMs, and test/libraries compiles it.
  "docs/real-classes.md",
  // Half of its programs are wrong, and test/unit/language/errors.test.ts compiles them.
  "docs/errors.md",
  // Its blocks are tests.
  "CONTRIBUTING.md",
];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

test("every TypeScript block compiles as a file of its own, and prints what its comments say", () => {
  const blocks = PAGES.filter((page) => !NOT_COMPILED.includes(page)).flatMap((page) =>
    Array.from(read(page).matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm), ([, code], index) => [
      `${page.replace(/\W/g, "-")}-${index + 1}`,
      code,
    ]),
  );
  expect(blocks.length).toBeGreaterThan(15);
  const project = new Project(TS6, {
    "tsconfig.json": tsconfig({ moduleDetection: "force" }),
    "run.js": blocks.map(([name]) => `await import("./out/${name}.js");`).join("\n"),
    ...Object.fromEntries(blocks.map(([name, code]) => [`src/${name}.ts`, code])),
  });
  expect(project.run("tspc").output).toBe("");
  const stdout = blocks
    .flatMap(([, code]) => Array.from(code.matchAll(/\/\/ => (.*\n)/g), ([, line]) => line))
    .join("");
  expect(project.run("node", "run.js")).toMatchObject({ stdout, stderr: "", status: 0 });

  // An expected error that quotes the compiler must quote it correctly.
  project.write(
    Object.fromEntries(
      blocks.map(([name, code]) => [`src/${name}.ts`, code.replaceAll("@ts-expect-error", "")]),
    ),
  );
  const quotes = blocks.flatMap(([, code]) =>
    Array.from(code.matchAll(/@ts-expect-error ((?:Type '|Cannot ).*)/g), ([, quote]) => quote),
  );
  const { output } = project.run("tspc", "--noEmit");
  expect(quotes.length).toBeGreaterThan(0);
  expect(quotes.filter((quote) => !output.includes(quote))).toEqual([]);
});

test("the errors page is the catalogue's", () => {
  expect(read("docs/errors.md")).toBe(
    run("node", ["scripts/errors-page.mjs", "--print"], ROOT).stdout,
  );
});

test("links lead to files and headings that exist", () => {
  const anchors = (page: string) =>
    Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    Array.from(
      read(page)
        .replace(/^```[^]*?^```/gm, "")
        .matchAll(/\]\((?!https?:)([^#)]*)#?([^)]*)\)/g),
    ).flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchors(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
