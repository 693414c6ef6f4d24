import { resolve } from "node:path";
import { URI } from "vscode-uri";

const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

export const isOnDisk = (uri: string): boolean => /^file:/i.test(uri);

/** The path of a file, however its URI is escaped. A document that is no file goes by its URI. */
export function fileNameOf(uri: string): string {
  return isOnDisk(uri) ? resolve(URI.parse(uri).fsPath) : uri;
}

export const uriOf = (path: string): string => URI.file(path).toString();

/** Equal for the names of one file. */
export const identityOf = (fileName: string): string =>
  IGNORES_CASE ? fileName.toLowerCase() : fileName;

export function languageOf(fileName: string): string {
  return /\.tsx$/i.test(fileName) ? "typescriptreact" : "typescript";
}
