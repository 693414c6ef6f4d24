import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";

/** The user's `typescript` package. */
export interface Installation {
  readonly directory: string;
  readonly version: string;
  /** TypeScript 7 and later, whose compiler is a separate process. */
  readonly native: boolean;
}

function findManifest(directory: string): string | undefined {
  try {
    return createRequire(resolve(directory, "package.json")).resolve("typescript/package.json");
  } catch {
    return undefined;
  }
}

/**
 * Looks from the working directory, then from the project that the arguments name, then from
 * Buildwright itself.
 */
export function findInstallation(args: readonly string[]): Installation {
  const projects = args.filter((_, index) =>
    /^--?(p|project|b|build)$/i.test(args[index - 1] ?? ""),
  );
  const manifest = [".", ...projects, __dirname].map(findManifest).find(Boolean);
  if (manifest === undefined) {
    throw new Error(
      "TypeScript is not installed in this project. Install it with `npm install --save-dev typescript`.",
    );
  }

  const directory = dirname(manifest);
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const supported = major === 5 ? minor >= 6 : major > 5;
  if (!supported) {
    throw new Error(
      `TypeScript ${version} in ${directory} is not supported: \`buildwright tsc\` needs 5.6 or later. Update it with \`npm install --save-dev typescript@latest\`, or compile with ts-patch, which works from 5.4.`,
    );
  }
  return { directory, version, native: major >= 7 };
}
