const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { mkdirSync, readdirSync, realpathSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join, resolve } = require("node:path");

// Builds and packs the package once per run, into a scratch folder outside the checkout.
// Jest passes its configuration; the benchmark passes a name, to get a folder of its own.
module.exports = function pack(purpose) {
  const root = resolve(__dirname, "../..");
  const scratch = join(
    realpathSync(tmpdir()),
    `buildwright-${createHash("sha256")
      .update(root + (typeof purpose === "string" ? purpose : ""))
      .digest("hex")
      .slice(0, 8)}`,
  );
  const run = join(scratch, "run");
  rmSync(run, { recursive: true, force: true });
  mkdirSync(run, { recursive: true });
  const npmPack = () =>
    execFileSync("npm", ["pack", "--silent", "--pack-destination", run], {
      cwd: root,
      stdio: ["ignore", "ignore", "inherit"],
      timeout: 300_000,
      killSignal: "SIGKILL",
    });
  try {
    npmPack();
  } catch (error) {
    // npm can stall while it reads node_modules, and no test's time limit covers this step.
    if (error.code !== "ETIMEDOUT") throw error;
    npmPack();
  }
  process.env.BUILDWRIGHT_SCRATCH = scratch;
  process.env.BUILDWRIGHT_TARBALL = join(run, readdirSync(run)[0]);
};
