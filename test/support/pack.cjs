const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } = require("node:fs");
const { realpathSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { basename, join, resolve } = require("node:path");

const ROOT = resolve(__dirname, "../..");
/** The folders that go into the package, beside the files at the root. */
const INPUTS = ["packages", "scripts"];

const sha256 = (data) => createHash("sha256").update(data).digest("hex");

function filesIn(folder, { recursive }) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isFile()) return [path];
    const isEntered = recursive && entry.isDirectory() && entry.name !== "node_modules";
    return isEntered ? filesIn(path, { recursive }) : [];
  });
}

const hashOf = (files) => sha256(files.map((file) => file + sha256(readFileSync(file))).join());
const filesBelow = (name) =>
  existsSync(join(ROOT, name)) ? filesIn(join(ROOT, name), { recursive: true }) : [];

const hashInputs = () =>
  hashOf([...filesIn(ROOT, { recursive: false }), ...INPUTS.flatMap(filesBelow)]);
/** Some tests load the expander from dist, so it must be the packed one. */
const hashDist = () => hashOf(filesBelow("dist"));

function emptyFolder(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
}

function npmPack(destination) {
  const attempt = () =>
    execFileSync("npm", ["pack", "--silent", "--pack-destination", destination], {
      cwd: ROOT,
      stdio: ["ignore", "ignore", "inherit"],
      timeout: 300_000,
      killSignal: "SIGKILL",
    });
  try {
    attempt();
  } catch (error) {
    // npm can stall while it reads node_modules, and no test's time limit covers this step.
    if (error.code !== "ETIMEDOUT") throw error;
    attempt();
  }
}

/** Builds and packs into the folder, unless the tarball there is of the checkout as it is now. */
function currentTarball(folder) {
  const stamp = join(folder, "stamp");
  const inputs = hashInputs();
  const isCurrent = existsSync(stamp) && readFileSync(stamp, "utf8") === inputs + hashDist();
  if (!isCurrent) {
    emptyFolder(folder);
    npmPack(folder);
    writeFileSync(stamp, inputs + hashDist());
  }
  return join(
    folder,
    readdirSync(folder).find((file) => file.endsWith(".tgz")),
  );
}

// Gives a run the packed package, in a scratch folder outside the checkout.
// Jest passes its configuration; the benchmark passes a name, to get a folder of its own.
module.exports = function pack(purpose) {
  const name = sha256(ROOT + (typeof purpose === "string" ? purpose : "")).slice(0, 8);
  const scratch = join(realpathSync(tmpdir()), `buildwright-${name}`);
  const run = join(scratch, "run");
  emptyFolder(run);
  const packed = currentTarball(join(scratch, "packed"));
  const tarball = join(run, basename(packed));
  copyFileSync(packed, tarball);
  process.env.BUILDWRIGHT_SCRATCH = scratch;
  process.env.BUILDWRIGHT_TARBALL = tarball;
};
