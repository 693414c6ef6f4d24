import { originalPositionFor, AnyMap } from "@jridgewell/trace-mapping";

/** Generated code stands before line 10 and after it. */
export const USER = `import { Builder } from "buildwright";

@Builder
export class User {
  name!: string;
  email!: string;
  role: string = "member";

  fail(): never {
    throw new Error("thrown on line ten");
  }
}
`;

/** The same class after an edit that a watcher must notice. */
export const EDITED_USER = USER.replace('"member"', '"edited"');

export const ADA = 'User.builder().name("Ada").email("ada@example.com").build()';
export const FORGETFUL = 'User.builder().name("Ada").build()';

/** Gives `Ada:member`. */
export const GREETING = `[${ADA}.name, ${ADA}.role].join(":")`;

/** Prints the greeting and a stack trace. */
export const PRINT = `console.log(${GREETING});
try { ${ADA}.fail(); } catch (error) { console.log((error as Error).stack); }
`;

export function expectPrinted(output: string) {
  expect(output).toContain("Ada:member");
  expect(output).toMatch(/user\.[cm]?ts:10:\d+/);
}

/** Where a map puts the first place at which the compiled code has the text. */
export function originOf(code: string, map: string, text: string) {
  const lines = code.slice(0, code.indexOf(text)).split("\n");
  const position = { line: lines.length, column: lines.at(-1).length };
  const { source, line } = originalPositionFor(AnyMap(map), position);
  return `${source?.split("/").at(-1)}:${line}`;
}
