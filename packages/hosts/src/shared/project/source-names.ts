/** Whether a file of this name can hold a builder: TypeScript, and not a declaration file. */
export function isTypeScriptSource(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
}
