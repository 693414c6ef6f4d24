import { compile, fixtures } from "../../support/source";

// Each fixture asserts values as it runs, and marks what the compiler must refuse with an expected
// error. A file whose name starts with `_` is only imported.
const STRICTEST = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
};

describe.each(["behaviour", "json", "objects"])("%s", (folder) => {
  const files = fixtures(folder);
  const programs = Object.keys(files).filter((name) => /^[^_][^/]*\.ts$/.test(name));
  let compilation;
  beforeAll(() => {
    compilation = compile(files, { compilerOptions: STRICTEST });
  });

  test("compiles", () => expect(compilation.errors).toEqual([]));
  test.each(programs)("%s", async (name) =>
    expect((await compilation.runAsync(name)).output).toBe(""),
  );
});

test("every expansion is plain TypeScript that the strictest flags accept", () => {
  const expansions = Object.entries(fixtures("expansion")).filter(([name]) =>
    name.endsWith("/after.ts"),
  );
  const compilerOptions = { ...STRICTEST, declaration: true };
  expect(compile(Object.fromEntries(expansions), { compilerOptions }).errors).toEqual([]);
});
