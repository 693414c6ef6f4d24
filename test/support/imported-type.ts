// A class whose setters follow a type in another file, for the tests that edit only that file.
import { Project, type Toolchain, tsconfig } from "./project";

export const USER = `import { Builder } from "buildwright";
import type { Props } from "./types.js";

@Builder({ optionsObject: true })
export class User {
  readonly size: number;
  constructor(props: Props) {
    this.size = Object.keys(props).length;
  }
}
`;

/** Prints which of two setters the builder has, as in `<name age>`. */
export const MAIN = `import { User } from "./user.js";
declare const console: { log(text: string): void };
console.log("<" + ["name", "age"].filter((key) => key in User.builder()).join(" ") + ">");
`;

/** What the program prints after each text of `src/props.ts`. */
export const EDITS = [
  { text: "export interface Props { name: string }\n", printed: "<name>" },
  { text: "export interface Props { name: string; age: number }\n", printed: "<name age>" },
];

export const UNRESOLVED = /BW\d{3}/;

/** The class reaches `src/props.ts` through a barrel. That file is not there yet. */
export function importingProject(toolchain: Toolchain, files: object = {}) {
  return new Project(toolchain, {
    "tsconfig.json": tsconfig({ types: [], lib: ["es2022"] }),
    "src/types.ts": 'export type { Props } from "./props.js";\n',
    "src/user.ts": USER,
    "src/main.ts": MAIN,
    ...files,
  });
}

export const JEST = {
  "src/main.test.ts": 'import "./main.js";\ntest("runs", () => {});\n',
  "jest.config.json": {
    transform: { "\\.ts$": "buildwright/jest" },
    dependencyExtractor: "buildwright/jest",
    cacheDirectory: "<rootDir>/node_modules/.jest",
    watchman: false,
  },
};

export const VITEST = {
  "src/main.test.ts": 'import "./main.js";\ntest("runs", () => {});\n',
  "vite.config.js": `import buildwright from "buildwright/vite";
    const experimental = { fsModuleCache: true, fsModuleCachePath: "node_modules/.vitest" };
    export default { plugins: [buildwright()], test: { globals: true, reporters: "default", experimental } };`,
};

export const SWC = {
  ".swcrc": { jsc: { parser: { syntax: "typescript" }, target: "es2022" } },
};

export const BUN = { "bunfig.toml": 'preload = ["buildwright/bun"]' };

/** The configuration of tsup or tsdown, which bundles into out/main.js. */
export const library = (tool: string, key: string) => ({
  [`${tool}.config.mjs`]: `import buildwright from "buildwright/${tool}";
    export default { entry: ["src/main.ts"], format: "esm", outDir: "out", fixedExtension: false, dts: false, ${key}: [buildwright()] };`,
});
