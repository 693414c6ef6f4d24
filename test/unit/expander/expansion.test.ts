import { readdirSync } from "node:fs";
import { checkProjectOptions } from "@buildwright/expander";
import { expectFile } from "../../support/expected";
import { compile, expandFile, fixtures, ROOT } from "../../support/source";

const FOLDER = `${ROOT}/test/fixtures/expansion`;

test.each(readdirSync(FOLDER))("before, after and messages: %s", (name) => {
  const before = fixtures(`expansion/${name}`)["before.ts"];
  const { text, diagnostics } = expandFile("before.ts", before, { defineFields: true });
  expectFile(`${FOLDER}/${name}/after.ts`, text);
  const messages = diagnostics.map(({ code, message }) => `${code}: ${message}\n`).join("");
  const { output } = compile(text, { check: false }).run();
  expectFile(`${FOLDER}/${name}/messages.txt`, `${messages}prints: ${output}`);
});

describe("which files are expanded", () => {
  const body = "@Builder export class A { a!: string }";
  const hasBuilder = (text: string, options = {}, name = "/app/src/models/a.ts") =>
    expandFile(name, text, options)?.text.includes("static builder()") ?? false;

  test.each([
    ["somebody else's Builder", `import { Builder } from "other"; import "buildwright"; ${body}`],
    [
      "a comment, a string and a template",
      `import { Builder } from "buildwright"; /* ${body} */ // ${body}\nexport const a = ["${body}", \`${body}\`, Builder];`,
    ],
    ["a type-only import", `import type { Builder } from "buildwright"; ${body}`],
  ])("not for %s", (_, text) => expect(expandFile("a.ts", text)).toBeUndefined());

  test.each(["a.js", "a.d.ts", "a.d.mts", "a.json"])("not for %s", (name) =>
    expect(hasBuilder(`import { Builder } from "buildwright"; ${body}`, {}, name)).toBe(false),
  );

  test.each([
    ["@app/tools", "@app/tools", true],
    ["./src/lib", "../lib/index.js", true],
    ["./src/lib/tools.ts", "../lib/tools.js", true],
    ["./tools.js", "./tools.js", true],
    ["./src/lib", "./lib/index.js", false],
    ["@app/tools", "@app/tools/other", false],
  ])("importSources %s and an import of %s: %s", (source, specifier, expected) => {
    expect(
      hasBuilder(`import { Builder } from "${specifier}"; ${body}`, {
        project: { importSources: [source] },
        projectDirectory: "/app",
      }),
    ).toBe(expected);
  });
});

test("the tsconfig entry is checked", () => {
  expect(
    checkProjectOptions({
      name: "buildwright/plugin",
      transformProgram: true,
      staged: true,
      setterPrefix: "with",
      importSources: [],
    }),
  ).toEqual([]);
  expect(
    checkProjectOptions({
      toBuilder: "yes",
      setterprefix: "with",
      access: "open",
      buildMethodName: "then",
      importSources: "./a",
    }),
  ).toEqual([
    '"toBuilder" must be true or false',
    '"setterprefix" is not a project-wide option; use setterPrefix',
    '"access" must be one of "public", "protected", "private"',
    '"buildMethodName" must be an identifier that is not reserved',
    '"importSources" must be an array of module names',
  ]);
});

test.each(
  Object.entries({
    categories: "category",
    people: "person",
    children: "child",
    statuses: "status",
    addresses: "address",
    aliases: "alias",
    indices: "index",
    boxes: "box",
    caches: "cache",
    cookies: "cookie",
    movies: "movie",
    leaves: "leaf",
    criteria: "criterion",
    releases: "release",
    drives: "drive",
    responses: "response",
    databases: "database",
    sizes: "size",
    ids: "id",
    uris: "uri",
    menus: "menu",
    schemas: "schema",
    analyses: "analysis",
    phoneNumbers: "phoneNumber",
    allowedURLs: "allowedURL",
    line_items: "line_item",
    _tags: "tag",
    sheep: "BW004",
    status: "BW004",
    data: "BW004",
    series: "BW004",
    news: "BW004",
    itemList: "BW004",
    名前: "BW004",
  }),
)("the adder of %s is %s", (field, expected) => {
  const { text, diagnostics } = expandFile(
    "a.ts",
    `import { Builder, Singular } from "buildwright"; @Builder class A { @Singular ${field}!: string[] }`,
  );
  expect(diagnostics[0]?.code ?? /adder: "(.*?)"/.exec(text)[1]).toBe(expected);
});
