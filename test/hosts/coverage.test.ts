// Coverage counts the user's code and not the builder's, in each runner and with each provider.
import { expectSuccess } from "../support/expected";
import { Project } from "../support/project";
import { TOOLS } from "../support/toolchains";

const UNTESTED_LINE = 16;

/** It has generated code of each kind: members, a step in an initializer, and a moved check. */
const USER = `import { Builder, Singular } from "buildwright";

@Builder({ toBuilder: true, json: true })
export class User {
  @Builder.Check((name) => name.length > 0)
  name!: string;
  role = "guest";
  slug: string = this.role.toLowerCase();
  @Singular tags: string[] = [];

  greet(): string {
    return this.name;
  }

  leave(): string {
    return "bye";
  }
}

@Builder
export class Admin extends User {
  level!: number;
}

@Builder export class Point { constructor(readonly x: number) {} }
`;

const TEST = `import { Admin, Point, User } from "./user";
test("builds", () => {
  expect(User.builder().name("Ada").build().greet()).toBe("Ada");
  expect(Admin.builder().name("Bo").level(1).build().level).toBe(1);
  expect(Point.builder().x(1).build().x).toBe(1);
});`;

const inJest = (coverageProvider: string, options = {}) => ({
  name: `Jest with ${coverageProvider} and ${JSON.stringify(options)}`,
  command: ["jest", "--coverage"],
  files: {
    "jest.config.json": {
      transform: { "\\.ts$": ["buildwright/jest", options] },
      cacheDirectory: "<rootDir>/cache",
      coverageProvider,
      collectCoverageFrom: ["src/user.ts"],
      coverageReporters: ["json"],
    },
  },
});

const inVitest = (provider: string, options = {}) => ({
  name: `Vitest with ${provider} and ${JSON.stringify(options)}`,
  command: ["vitest", "run", "--coverage"],
  files: {
    "vitest.config.js": `import buildwright from "buildwright/vite";
      const coverage = { provider: "${provider}", include: ["src/user.ts"], reporter: ["json"] };
      export default { plugins: [buildwright(${JSON.stringify(options)})], test: { globals: true, coverage } };`,
  },
});

test.each([
  inJest("babel"),
  inJest("v8"),
  inJest("babel", { transformer: "@swc/jest" }),
  inJest("v8", { transformer: "@swc/jest" }),
  inVitest("v8"),
  inVitest("istanbul"),
  inVitest("v8", { transpile: true }),
])("$name misses the untested method and nothing else", ({ command, files }) => {
  const project = new Project(TOOLS, { "src/user.ts": USER, "src/user.test.ts": TEST, ...files });
  expectSuccess(project.run(...command));
  const [report] = Object.values(JSON.parse(project.read("coverage/coverage-final.json")));
  const missed = (counts, places) =>
    Object.keys(counts)
      .filter((key) => [counts[key]].flat().includes(0))
      .map((key) => (places[key].loc ?? places[key]).start.line);

  expect(missed(report.f, report.fnMap)).toEqual([UNTESTED_LINE - 1]);
  expect(missed(report.b, report.branchMap)).toEqual([]);
  // With V8, Jest takes each line for a statement, the method's first and last too.
  const statements = missed(report.s, report.statementMap);
  expect(statements).toContain(UNTESTED_LINE);
  expect(statements.filter((line) => Math.abs(line - UNTESTED_LINE) > 1)).toEqual([]);
});
