import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";

export interface Options {
  parts: string[];
  /** What every number of repetitions is multiplied by. */
  scale: number;
  /** Whether the tables also go into the performance page. */
  write: boolean;
  /** A packed package to measure in place of the checkout. */
  tarball: string | undefined;
}

export const USAGE = "npm run bench -- [PART...] [--scale FACTOR] [--write | --package FILE.tgz]";

/** Throws when the arguments make no sense. */
export function readOptions(args: string[], allParts: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      scale: { type: "string", default: "1" },
      write: { type: "boolean", default: false },
      package: { type: "string" },
    },
  });

  const unknown = positionals.find((name) => !allParts.includes(name));
  if (unknown !== undefined) {
    throw new Error(`There is no part called "${unknown}". The parts are ${allParts.join(", ")}.`);
  }

  const scale = Number(values.scale);
  if (!Number.isFinite(scale) || scale <= 0) {
    throw new Error(`--scale takes a number above 0, such as 0.1 or 3, not "${values.scale}".`);
  }

  // npm runs a script in the package's folder, and says where it was called.
  const tarball = values.package && resolve(process.env.INIT_CWD ?? ".", values.package);
  if (tarball !== undefined && !existsSync(tarball)) {
    throw new Error(`There is no file "${tarball}". Make one with npm pack.`);
  }
  if (tarball !== undefined && values.write) {
    throw new Error("The performance page describes the checkout. Leave out --write or --package.");
  }

  return {
    parts: positionals.length > 0 ? positionals : allParts,
    scale,
    write: values.write,
    tarball,
  };
}
