// Renaming any field or setter, from any use, gives a project that compiles and prints the same, or
// a refusal. `SEED=7` tries other cases.
import { mkdirSync, symlinkSync } from "node:fs";
import type { Editor } from "../support/editor";
import { expectSuccess } from "../support/expected";
import { Project } from "../support/project";
import { NEW_NAME, placesIn, renameCase, seeded } from "./rename-cases";
import { config } from "./sample";
import { LATEST_SERVERS } from "./servers";

const SEED = Number(process.env.SEED ?? 1);
const CASES = 12;

const LIB = ["es2022", "dom"];
const MAPPED = { composite: true, declarationMap: true };
const REFERENCES = { references: [{ path: "../lib" }] };

interface Layout {
  name: string;
  /** Absent where the classes are in the application's own project. */
  library?: object;
  application?: object;
  rest?: object;
  /** For a library from which nothing leads back to its source. */
  refusal?: string;
}

const LAYOUTS: Layout[] = [
  { name: "in one project" },
  { name: "across project references", library: { composite: true }, rest: REFERENCES },
  { name: "through a declaration map", library: MAPPED },
  {
    name: "through references that are read as declarations",
    library: MAPPED,
    application: { disableSourceOfProjectReferenceRedirect: true },
    rest: REFERENCES,
  },
  { name: "into a package without a map", library: { declaration: true }, refusal: "is compiled" },
];

/** tsserver cannot spell a setter such as `withGadgets`, and leaves that to a quick fix. */
async function finishRename(editor: Editor, file: string) {
  for (const error of await editor.errors(file)) {
    const fix = (await editor.fixesFor(file, error)).find(({ title }) => title.includes("Finish"));
    if (fix) return fix.apply();
  }
}

describe.each(LATEST_SERVERS)("$name", ({ toolchain, compiler, start, startStock }) => {
  test.each(LAYOUTS)("renames $name", async (layout) => {
    const random = seeded(SEED * 100 + LAYOUTS.indexOf(layout));
    const isSplit = layout.library !== undefined;
    const cases = Array.from({ length: layout.refusal ? 4 : CASES }, (_, index) => ({
      ...renameCase(index, random),
      libraryFile: `${isSplit ? "lib" : "app"}/src/shop${index}.ts`,
      programFile: `app/src/use${index}.ts`,
      specifier: `${isSplit ? "lib" : "."}/shop${index}.js`,
    }));
    const project = new Project(toolchain, {
      "tsconfig.json": { files: [] },
      "lib/package.json": { name: "lib", type: "module", exports: { "./*": "./out/*" } },
      "lib/tsconfig.json": config(layout.library),
      "app/tsconfig.json": config({ lib: LIB, ...layout.application }, layout.rest),
      "app/src/main.ts": cases.map((_, index) => `import "./use${index}.js";\n`).join(""),
    });
    for (const { libraryFile, library, programFile, program, specifier } of cases) {
      project.write({
        [libraryFile]: library,
        [programFile]: program.replace("LIBRARY", specifier),
      });
    }
    mkdirSync(project.path("node_modules"));
    symlinkSync(project.path("lib"), project.path("node_modules/lib"), "junction");
    const build = (folder: string) =>
      expectSuccess(project.run(compiler[0]!, ...compiler.slice(1), "-p", folder));
    const buildAndRun = () => {
      build("app");
      return project.run("node", "app/out/main.js").output;
    };
    if (isSplit) build("lib");
    const before = buildAndRun();
    expect(before.trim().split("\n")).toHaveLength(cases.length);

    const inEditor = async (use: (editor: Editor) => Promise<void>) => {
      const editor = await start(project);
      await use(editor).finally(() => editor.close());
      editor.saveAll();
    };
    await inEditor(async (editor) => {
      // The application is open, so a rename from the library is to reach it.
      await editor.errors("app/src/main.ts");
      for (const each of cases) {
        const file = layout.refusal || random(2) === 0 ? each.programFile : each.libraryFile;
        const places = placesIn(editor.text(file));
        const place = layout.refusal ? places[0]! : places[random(places.length)]!;
        const outcome = await editor.rename(file, place, NEW_NAME).then(
          () => "renamed",
          (error: Error) => error.message,
        );
        const expected = layout.refusal ?? each.refusal ?? "renamed";
        expect([file, place, outcome]).toEqual([file, place, expect.stringContaining(expected)]);
        expect(editor.text(each.libraryFile).includes(NEW_NAME)).toBe(outcome === "renamed");
      }
    });

    const leavesDrafts = !startStock && !layout.refusal;
    const finishIn = async (key: "libraryFile" | "programFile") => {
      if (!leavesDrafts) return;
      await inEditor(async (editor) => {
        for (const each of cases) await finishRename(editor, each[key]);
      });
    };
    await finishIn("libraryFile");
    if (isSplit) build("lib");
    await finishIn("programFile");
    expect(buildAndRun()).toBe(before);
  });
});
