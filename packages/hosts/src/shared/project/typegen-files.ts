/** The ending of the declaration files that `buildwright typegen` writes. */
const GENERATED = /\.buildwright\.d\.[cm]?ts$/;

/** What a compiler is given in place of such a file. */
export const HIDDEN_TEXT = "export {};\n";

/**
 * Whether a host that expands must hide the file: beside expanded text it would declare each
 * builder twice.
 */
export function isTypegenFile(fileName: string): boolean {
  return GENERATED.test(fileName);
}
