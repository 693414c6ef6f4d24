import { findInstallation } from "./installation.js";

/** Does what `tsc` does with these arguments, on expanded sources, and sets the exit code. */
export async function runTsc(args: readonly string[]): Promise<void> {
  const installation = findInstallation(args);
  if (installation.native) await (await import("./native/index.js")).runNative(installation, args);
  else (await import("./classic/index.js")).runClassic(installation, args);
}
