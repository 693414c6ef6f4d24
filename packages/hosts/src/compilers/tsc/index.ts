import { findInstallation } from "./installation.js";

/** Does what `tsc` does with these arguments, on expanded sources, and sets the exit code. */
export async function runTsc(args: readonly string[]): Promise<void> {
  const installation = findInstallation(args);
  if (installation.native) {
    const { runNative } = await import("./native/index.js");
    await runNative(installation, args);
  } else {
    const { runClassic } = await import("./classic/index.js");
    runClassic(installation, args);
  }
}
