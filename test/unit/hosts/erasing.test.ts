// CommonJS that is made by erasing types must do what the compiler's does.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { erasedCommonJs } from "../../../packages/hosts/src/shared/one-file/erased";
import { openModule } from "../../../packages/hosts/src/shared/one-file/source-module";
import { transpile } from "../../../packages/hosts/src/shared/one-file/transpile";
import { Lines } from "../../../packages/hosts/src/shared/project/lines";
import { temporaryFolder } from "../../support/source";

const folder = temporaryFolder({});

function moduleOf(text: string, compilerOptions = {}) {
  const module = openModule(`${folder}/main.ts`, text);
  return { ...module, compilerOptions: { ...module.compilerOptions, ...compilerOptions } };
}

/** What the code logs, requires, exports and throws. `plain` is a module without `__esModule`. */
function run(code: string) {
  const events: unknown[] = [];
  const exports = {};
  const require = (name: string) => {
    events.push(["require", name, Object.keys(exports).sort()]);
    const module = {
      count: 0,
      default: "default",
      Base: class {},
      bump: () => ++module.count,
      self() {
        return typeof this;
      },
    };
    return name === "plain" ? module : Object.assign(module, { __esModule: true });
  };
  const log = (...values: unknown[]) => void events.push(JSON.stringify(values));
  try {
    new Function("exports", "require", "log", code).call(exports, exports, require, log);
  } catch (error) {
    events.push((error as Error).name);
  }
  return {
    events,
    exports: Object.entries(exports)
      .sort()
      .map(([name, value]) => [name, typeof value]),
  };
}

const ERASED = [
  `import { count, bump as up } from "x"; log(count); up(); log(count, { count });`,
  "import { self } from 'x'; log(self(), self?.(), self``, self<1>());",
  `import { bump } from "x"\nconst a = log\nbump()\nif (!a) bump()\nelse bump()\nlog(bump())`,
  `import { bump } from "x"\nswitch (1) { case 1: log\nbump() }\nlog(bump())`,
  `import a from "x"; import b from "plain"; log(a, b);`,
  `import a, { count } from "plain"; import * as b from "plain"; b.bump(); log(a, count, b.count);`,
  `import * as all from "plain"; log(Object.keys(all).sort(), all.self(), { all });`,
  `import "first"; import { T } from "unused"; import { type U, Base } from "x"; class A extends Base {} log(new Base() as T, new A());`,
  `log(1); import { count } from "x"; log(count);`,
  `import {\n  count,\n  T,\n} from "x"\nconst x_1: T = 5\nlog(count, x_1, { count: 1 }.count)`,
  `import "x"; export function f(): void; export function f() {} export class A {} export const a = 1`,
  `export const f = () => 1; export const g = () => f(); exports.f = () => 2; log(g(), f.name, { f });`,
  `export function f() { return 1 } exports.f = () => 2; log(f());`,
  `export interface I {} export type T = 1; export declare const a: 1; export abstract class A {}`,
  `const a = log\nexport async function f() {}\nexport const b = a\n;[1].map(b)`,
  `import { self } from "x"; log((self as any)(), self!(), (self)());`,
  `export const a = 1 as number\nexport const b = a!\nlog(a, b)`,
  `import { count } from "x"; let a; ({ a = count } = {}); const { b = count } = {}; log(a, b);`,
  `export const a = 1; undeclared = 1;`,
  `import { count } from "@scope/1-a.b"; log(count);`,
];

const COMPILED = [
  `log(1);`,
  `export let a = 1;`,
  `export const a = 1, b = a;`,
  `export const { a } = { a: 1 };`,
  `export const a = 1; function f(a: number) { return a; }`,
  `export default class {}`,
  `export default 1;`,
  `const a = 1; export { a };`,
  `export * from "x";`,
  `import { default as a } from "x"; log(a);`,
  `import { count } from "x"; const require = count;`,
  `import { Base as Object } from "x"; log(Object);`,
  `export const a = import("x");`,
  `export const a = import.meta.url;`,
  `#!/usr/bin/env node\nexport const a = 1;`,
];

describe.each([true, false])("with esModuleInterop %s", (esModuleInterop) => {
  test.each(ERASED)("%s", (text) => {
    const module = moduleOf(text, { esModuleInterop });
    const compiled = transpile(module, undefined, "commonjs-only");
    expect(run(erasedCommonJs(module, undefined)!.code)).toEqual(run(compiled.code));
  });
});

test.each(COMPILED)("leaves to the compiler: %s", (text) => {
  expect(erasedCommonJs(moduleOf(text), undefined)).toBeUndefined();
});

test("the map leads each name to where it was written", () => {
  const text = `import {\n  bump,\n} from "x";\nexport const a: number = bump(first, bump(second));\nthird;`;
  const { code, map } = erasedCommonJs(moduleOf(text), undefined)!;
  for (const name of ["first", "second", "third"]) {
    const { line, column } = new Lines(code).locate(code.indexOf(name));
    const found = originalPositionFor(new TraceMap(map), { line: line + 1, column });
    expect(new Lines(text).offsetOf({ ...found, line: found.line - 1 })).toBe(text.indexOf(name));
  }
});
