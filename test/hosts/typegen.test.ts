import { readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { Background } from "../support/background";
import { startLanguageServer } from "../support/language-server";
import { PLUGIN, Project, type Toolchain, TS6, TS7, tsconfig } from "../support/project";

const ESLINT: Toolchain = {
  name: "eslint",
  packages: ["typescript@6.0.3", "eslint@10.17.0", "typescript-eslint@8.76.0"],
};

const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], skipLibCheck: false, ...options }, rest);
const typegen = (project: Project, ...args: string[]) =>
  project.run("buildwright", "typegen", ...args);
const check = (project: Project, ...args: string[]) => project.run("tsc", "--noEmit", ...args);
const generated = (project: Project) =>
  readdirSync(project.directory, { recursive: true, encoding: "utf8" })
    .filter((file) => file.includes(".buildwright."))
    .sort();
const CLEAN = { status: 0, output: "" };

const USER = `import { Builder } from "buildwright";
@Builder
export class User {
  /** What friends say. */
  name!: string;
  email!: string;
}
`;
const MAIN =
  'import { User } from "./user.js";\nexport const user: User = User.builder().name("Ada").email("a@example.com").build();\n';
const APP = { "tsconfig.json": config(), "src/user.ts": USER, "src/main.ts": MAIN };

const FEATURES = {
  "src/types.ts":
    "export interface Money { cents: number }\nexport default interface Place { city: string }\nexport const LEVELS = { low: 1 } as const;\n",
  "src/fleet/vehicle.ts": `import { Builder as Make, Singular } from "buildwright";
import type Place from "../types.js";
import { LEVELS, type Money } from "../types.js";
type Paint = "red" | "blue";
@Make({ toBuilder: true })
export abstract class Vehicle<Motor extends string = string> {
  readonly paint!: Paint;
  readonly motor!: Motor;
  readonly price?: Money;
  home?: Place;
  level: keyof typeof LEVELS = "low";
  seats = 4;
  @Singular readonly badges!: readonly string[];
}
`,
  "src/models.ts": `import { Builder, Singular } from "buildwright";
import { Vehicle } from "./fleet/vehicle.js";
interface Hidden { code: number }
@Builder({ toBuilder: true })
export class Van extends Vehicle<"diesel" | "electric"> { readonly load!: number; }
class Record_ { stored = false; }
@Builder
export class Depot extends Record_ { town!: string; private _gate: Hidden = { code: 1 }; protected bays = 2; gate(): Hidden { return this._gate; } }
@Builder
export class Meal {
  readonly total: number;
  private constructor(readonly portion: number, count: number, readonly salt = 0, ...sides: string[]) { this.total = portion * count + sides.length; }
}
@Builder
export class Row { id!: number; label = "none"; constructor(values: Partial<Row>) { Object.assign(this, values); } }
@Builder
export class Call {
  @Singular("person") people!: Set<string>;
  @Singular headers!: Map<string, string>;
  @Singular labels?: Record<string, number>;
}
@Builder({ setterPrefix: "with", builderMethodName: "begin", buildMethodName: "finish", start: ["name"] })
export class Guest { name!: string; room!: number; @Builder.Name("tel") phone?: string; @Builder.Ignore stays = 0; }
@Builder
export class Crate<T extends { length: number }> { item!: T; }
export class Kitchen {
  @Builder({ builderMethodName: "brew" })
  static async tea(leaf: string, minutes = 3): Promise<string> { return leaf + minutes; }
  @Builder({ builderMethodName: "slice" })
  cut(loaf: string): number { return loaf.length; }
}
@Builder({ oneOf: [["path", "text"]], allOrNone: [["user", "token"]], setOnce: true })
export class Input { path?: string; text?: string; user?: string; token?: string; }
@Builder({ staged: true })
export class Trip { from!: string; to!: string; note?: string; }
@Builder({ freeze: true, persistent: true })
export class Rack {
  @Builder.Convert((text: string) => new Date(text)) bought!: Date;
  @Builder.Check((units: number) => units > 0) units = 1;
  @Builder.Nested spare?: Row;
  @Singular({ required: true }) @Builder.Nested depots!: Depot[];
  @Singular @Builder.After("depots") notes!: string[];
}
export namespace Shapes {
  @Builder
  export class Circle { radius!: number; }
}
@Builder
export class Inner { value!: number; }
export default Inner;
`,
  "src/use.ts": `import { Vehicle } from "./fleet/vehicle.js";
import Renamed, { Call, Crate, Depot, Guest, Input, Kitchen, Meal, Rack, Row, Shapes, Trip, Van } from "./models.js";
const van: Van = Van.builder().paint("red").load(1).badge("a").motor("diesel").price({ cents: 1 }).home({ city: "" }).level("low").seats(2).build();
const named: Van.Builder<"load"> = Van.builder().$set({ paint: "red" }).motor("diesel").$clone();
export const accepted: [Vehicle, Van, Depot, Meal, Row, Call, Guest, Crate<string>, Promise<string>, number, Input, Trip, Rack, Shapes.Circle, Renamed] = [
  van.toBuilder().paint("blue").load(2).build(),
  named.$apply((builder) => builder.load(1)).build(),
  Depot.builder().town("Oslo").gate({ code: 2 }).bays(3).build(),
  Meal.builder().portion(1).count(2).sides("a", "b").build(),
  Row.builder().id(1).build(),
  Call.builder().person("a").header("k", "v").label("n", 1).clearHeaders().build(),
  Guest.begin("Ada").withRoom(1).tel("1").finish(),
  Crate.builder<string>().item("a").build(),
  Kitchen.brew().leaf("green").build(),
  new Kitchen().slice().loaf("rye").build(),
  Input.builder().path("a").user("u").token("t").build(),
  Trip.builder().from("a").to("b").note("c").build(),
  Rack.builder().bought("2020").spare((row) => row.id(1)).depot((depot) => depot.town("a")).note("n").build(),
  Shapes.Circle.builder().radius(1).build(),
  Renamed.builder().value(1).build(),
];
${[
  'Van.builder().load(1).motor("diesel").build()',
  'Van.builder().motor("steam")',
  'Van.builder().paint("green")',
  'Van.builder().seats("4")',
  "Van.builder().price(1)",
  'Vehicle.builder().paint("red").motor("").build()',
  "Depot.builder().gate(1)",
  'Depot.builder().bays("2")',
  "Meal.builder().portion(1).build()",
  'Meal.builder().count("2")',
  'Meal.builder().salt("2")',
  "Row.builder().build()",
  'Call.builder().header("k", 1)',
  'Guest.begin("Ada").finish()',
  'Guest.begin("Ada").withStays',
  "Crate.builder<number>()",
  "Kitchen.brew().build()",
  "new Kitchen().slice().loaf(1)",
  'Input.builder().path("a").text("b").build()',
  'Input.builder().path("a").user("u").build()',
  'Input.builder().path("a").path("b")',
  'Trip.builder().to("b")',
  "Rack.builder().bought(new Date())",
  'Rack.builder().note("n")',
  "Rack.builder().spare((row) => row)",
  "Shapes.Circle.builder().build()",
  "Renamed.builder().build()",
]
  .map((refused) => `// @ts-expect-error refused\nvoid ${refused};\n`)
  .join("")}`,
};

describe.each([TS7, TS6])("stock tsc of $name", (toolchain) => {
  test("accepts and refuses the same chains as a build, for every feature", () => {
    const strictest = {
      noUnusedLocals: true,
      exactOptionalPropertyTypes: true,
      noImplicitOverride: true,
      verbatimModuleSyntax: true,
    };
    const project = new Project(toolchain, { ...FEATURES, "tsconfig.json": config(strictest) });
    expect(typegen(project)).toMatchObject({ status: 0, stderr: "" });
    expect(check(project)).toMatchObject(CLEAN);
    expect(check(project, "--experimentalDecorators")).toMatchObject(CLEAN);
    expect(project.run("buildwright", "tsc", "--noEmit")).toMatchObject(CLEAN);
  });

  test("finds the declarations of files as people save them", () => {
    const saved = {
      "bom.ts": `\uFEFF${USER}`,
      "utf16.ts": Buffer.from(`\uFEFF${USER}`, "utf16le"),
      "crlf.mts": USER.replaceAll("\n", "\r\n").replaceAll(";", "").trimEnd(),
      "shebang.cts": `#!/usr/bin/env node\n${USER}`,
      "a b/名前's 😀.tsx": `"use client";\n${USER.replaceAll("  ", "\t")}`,
    };
    const uses = Object.keys(saved).map(
      (file, index) =>
        `import { User as U${index} } from "./${file.replace(/tsx?$/, "js")}";\nU${index}.builder().name("").email("").build();\n`,
    );
    const project = new Project(
      toolchain,
      {
        ...Object.fromEntries(Object.entries(saved).map(([file, text]) => [`src/${file}`, text])),
        "src/main.ts": uses.join(""),
        "base.json": config({ jsx: "preserve" }),
        "tsconfig.json": '// comment\n{ "extends": "./base.json", }',
      },
      "my project",
    );
    expect(typegen(project)).toMatchObject({ status: 0, stderr: "" });
    expect(generated(project)).toEqual(
      [
        "a b/名前's 😀.buildwright.d.ts",
        "bom.buildwright.d.ts",
        "crlf.buildwright.d.mts",
        "shebang.buildwright.d.cts",
        "utf16.buildwright.d.ts",
      ].map((file) => `src/${file}`),
    );
    expect(check(project)).toMatchObject(CLEAN);
  });
});

test("the language server of TypeScript 7 completes, documents and checks builders", async () => {
  const project = new Project(TS7, APP);
  typegen(project);
  const server = await startLanguageServer(project);
  try {
    await server.open("src/main.ts");
    expect(await server.errors("src/main.ts")).toEqual([]);
    expect(await server.completions("src/main.ts", "builder().")).toEqual(
      expect.arrayContaining(["name", "email", "$set"]),
    );
    expect(await server.hover("src/main.ts", "builder().na")).toContain("What friends say.");

    project.write({ "src/user.ts": USER.replace("email!", "age!: number;\n  email!") });
    typegen(project);
    await server.changedOnDisk("src/user.ts", "src/user.buildwright.d.ts");
    expect(await server.errors("src/main.ts")).toEqual([expect.stringContaining("age")]);
  } finally {
    await server.stop();
  }
});

test("the language server sees a referenced project's builders through its build", async () => {
  const project = new Project(TS7, {
    "lib/tsconfig.json": config({ composite: true }),
    "lib/src/user.ts": USER,
    "app/tsconfig.json": config(
      { disableSourceOfProjectReferenceRedirect: true },
      { references: [{ path: "../lib" }] },
    ),
    "app/src/main.ts": MAIN.replace("./user.js", "../../lib/src/user.js"),
  });
  expect(typegen(project, "-p", "app")).toMatchObject({ status: 0, stderr: "" });
  expect(project.run("buildwright", "tsc", "-b", "lib")).toMatchObject(CLEAN);
  const server = await startLanguageServer(project);
  try {
    await server.open("app/src/main.ts");
    expect(await server.errors("app/src/main.ts")).toEqual([]);
  } finally {
    await server.stop();
  }
  project.write({ "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }) });
  expect(typegen(project, "-p", "app")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^app\/tsconfig\.json: warning: .*disableSourceOfProjectReferenceRedirect/,
    ),
  });
});

test("typescript-eslint's type-checked rules see the builders", () => {
  const project = new Project(ESLINT, {
    ...APP,
    "src/tea.ts": `${USER.slice(0, USER.indexOf("@"))}export class Tea {\n  @Builder\n  static brew(leaf: string): Promise<string> { return Promise.resolve(leaf); }\n}\nTea.builder().leaf("green").build();\n`,
    "eslint.config.js":
      'import tseslint from "typescript-eslint";\nexport default [...tseslint.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];\n',
  });
  const findings = () => {
    const results: { messages: { ruleId: string | null }[] }[] = JSON.parse(
      project.run(
        "eslint",
        "--format",
        "json",
        "--rule",
        "@typescript-eslint/no-extraneous-class: off",
        "src",
      ).stdout,
    );
    return results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
  };
  expect(findings()).toContain("@typescript-eslint/no-unsafe-call");
  typegen(project);
  expect(findings()).toEqual(["@typescript-eslint/no-floating-promises"]);
});

describe("the generated files", () => {
  test("--check changes nothing and fails until they are current, and current ones are not touched", () => {
    const project = new Project(TS7, APP);
    expect(typegen(project, "--check")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("src/user.buildwright.d.ts is missing or out of date"),
    });
    expect(generated(project)).toEqual([]);
    expect(typegen(project)).toMatchObject({
      status: 0,
      output: "Wrote src/user.buildwright.d.ts\n",
    });

    project.write({
      "src/user.buildwright.d.ts": project
        .read("src/user.buildwright.d.ts")
        .replaceAll("\n", "\r\n"),
    });
    const { mtimeMs } = statSync(project.path("src/user.buildwright.d.ts"));
    expect(typegen(project, "--check").status).toBe(0);
    expect(typegen(project).status).toBe(0);
    expect(statSync(project.path("src/user.buildwright.d.ts")).mtimeMs).toBe(mtimeMs);

    project.write({ "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }) });
    expect(typegen(project, "--check").status).toBe(1);
  });

  test("go when their source is deleted, moved, excluded or has no builder any more", () => {
    const project = new Project(TS7, {
      "tsconfig.json": config(),
      "src/only/deleted.ts": USER,
      "src/moved.ts": USER,
      "src/plain.ts": USER,
      "src/excluded.ts": USER,
    });
    typegen(project);
    rmSync(project.path("src/only/deleted.ts"));
    renameSync(project.path("src/moved.ts"), project.path("src/here.ts"));
    project.write({
      "src/plain.ts": "export class User {}",
      "tsconfig.json": config({}, { exclude: ["src/excluded.ts"] }),
    });
    expect(typegen(project, "--check")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("src/plain.buildwright.d.ts is no longer needed"),
    });
    expect(typegen(project).status).toBe(0);
    expect(generated(project)).toEqual(["src/here.buildwright.d.ts"]);
  });

  test("stay when only a narrower tsconfig leaves their source out", () => {
    const project = new Project(TS7, {
      "tsconfig.json": config(),
      "tsconfig.build.json": config({}, { exclude: ["**/*.spec.ts"] }),
      "src/a.ts": "",
      "src/a.spec.ts": USER,
    });
    typegen(project);
    expect(typegen(project, "-p", "tsconfig.build.json").status).toBe(0);
    expect(generated(project)).toEqual(["src/a.spec.buildwright.d.ts"]);
  });

  test("never replace or remove someone else's file of that name", () => {
    const theirs = {
      "src/user.buildwright.d.ts": "// mine\n",
      "src/orphan.buildwright.d.ts": "// mine too\n",
    };
    const project = new Project(TS7, { ...APP, ...theirs });
    expect(typegen(project)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^src\/user\.buildwright\.d\.ts: error: .*Rename or delete it\.\n$/,
      ),
    });
    for (const [file, text] of Object.entries(theirs)) expect(project.read(file)).toBe(text);
  });

  test("cover each project of a solution, with its own options", () => {
    const project = new Project(TS7, {
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }, { path: "./tools" }],
      },
      "tsconfig.app.json": config(),
      "src/user.ts": USER,
      "src/main.ts": MAIN,
      "tools/tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }),
      "tools/src/user.ts": `${USER}User.builder().withName("");`,
    });
    expect(typegen(project)).toMatchObject({ status: 0, stderr: "" });
    expect(project.run("tsc", "-b", "--noEmit")).toMatchObject(CLEAN);
  });

  test("follow the imports of a `files` list, and the warning's pattern brings them in", () => {
    const options = { paths: { "#models/*": ["./src/models/*"] } };
    const files = { include: undefined, files: ["src/main.ts"] };
    const project = new Project(TS7, {
      ...APP,
      "tsconfig.json": config(options, files),
      "src/main.ts": `${MAIN}import { User as B } from "#models/b.js";\nB.builder();`,
      "src/models/b.ts": USER,
    });
    const { status, stderr } = typegen(project);
    expect(status).toBe(0);
    project.write({
      "tsconfig.json": config(options, {
        ...files,
        include: JSON.parse(`[${/Add (.*) to "include"/.exec(stderr)![1]}]`),
      }),
    });
    expect(typegen(project, "--check")).toMatchObject({ status: 0, stderr: "" });
    expect(check(project)).toMatchObject(CLEAN);
  });
});

describe("problems", () => {
  test("a class out of reach is a warning with its name and fix, and the rest are declared", () => {
    const project = new Project(TS7, {
      ...APP,
      "src/user.ts": `${USER}@Builder\nclass Secret { a!: string; }\n@Builder\nexport default class Main { b!: Secret; }\n`,
    });
    const { status, stderr } = typegen(project);
    expect(stderr).toMatch(
      /^src\/user\.ts\([89],\d+\): warning BW\d{3}: .*Secret.*export.*\nsrc\/user\.ts\(1[01],\d+\): warning BW\d{3}: .*Main.*\n$/i,
    );
    expect(status).toBe(0);
    expect(check(project)).toMatchObject(CLEAN);
  });

  test.each([
    ["@Builder class Local { a = 1; LINE }", "Local.builder()"],
    [
      'class Local { @Builder({ builderMethodName: "call" }) run(a: number) { return a; } LINE }',
      "new Local().call()",
    ],
  ])(
    "the line that the warning offers satisfies typegen, stock tsc and the build: %s",
    (declaration, start) => {
      const source = (line: string) => ({
        "src/local.ts": `import { Builder } from "buildwright";\n${declaration.replace("LINE", line)}\nexport const made = ${start}.a(2).build();\n`,
      });
      const project = new Project(TS7, { ...APP, ...source("") });
      project.write(source(/put the line "(.*?)"/.exec(typegen(project).stderr)![1]));
      expect(typegen(project).stderr).toBe("");
      expect(check(project)).toMatchObject(CLEAN);
      expect(project.run("buildwright", "tsc", "--noEmit")).toMatchObject(CLEAN);
    },
  );

  test.each([
    [
      { "src/user.ts": USER.replace("email", "build") },
      [],
      /^src\/user\.ts\(6,3\): error BW\d{3}: /,
    ],
    [
      { "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefx: "" }] }) },
      [],
      /^error BW\d{3}: .*tsconfig\.json.*setterPrefx.*\n$/,
    ],
    [{ "tsconfig.json": "{ oops" }, [], /tsconfig\.json\(1,3\)/],
    [{}, ["-p", "nowhere"], /no tsconfig at nowhere/],
    [{}, ["--check", "--watch"], /cannot be used with/],
  ])("bad input fails with its cause: %#", (files, args, message) => {
    expect(typegen(new Project(TS7, { ...APP, ...files }), ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

test("--watch follows edits, new and deleted files, and outlives a broken tsconfig", async () => {
  const project = new Project(TS7, APP);
  const watcher = new Background(project, "buildwright", "typegen", "--watch");
  const after = (change: () => unknown, pattern: string) => (
    change(),
    watcher.until(new RegExp(`${pattern}[^]*Watching for file changes`))
  );
  try {
    await watcher.until(/Watching for file changes/);
    await after(
      () => project.write({ "src/user.ts": USER.replace("email", "nickname") }),
      "Wrote src/user",
    );
    expect(project.read("src/user.buildwright.d.ts")).toContain("nickname");
    await after(() => project.write({ "src/new/b.ts": USER }), "Wrote src/new/b");
    await after(() => rmSync(project.path("src/new/b.ts")), "Removed src/new/b");
    await after(() => rmSync(project.path("src/user.buildwright.d.ts")), "Wrote src/user");
    project.write({ "tsconfig.json": "{ oops" });
    await watcher.until(/tsconfig\.json\(1,3\)/);
    await after(
      () =>
        project.write({
          "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }),
        }),
      "Wrote src/user",
    );
    expect(project.read("src/user.buildwright.d.ts")).toContain("withNickname");
  } finally {
    await watcher.stop();
  }
});
