import { mkdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pack from "../../support/pack.cjs";

/** Decides which package the projects install: the given tarball, or else the packed checkout. */
export function chooseSubject(tarball: string | undefined): void {
  if (tarball === undefined) {
    pack("bench");
    return;
  }
  const scratch = join(realpathSync(tmpdir()), "buildwright-bench-tarball");
  rmSync(join(scratch, "run"), { recursive: true, force: true });
  mkdirSync(join(scratch, "run"), { recursive: true });
  process.env.BUILDWRIGHT_SCRATCH = scratch;
  process.env.BUILDWRIGHT_TARBALL = tarball;
}
