// Other builds of Node than the one that runs the tests, kept in the temporary folder.
const { execFileSync, spawnSync } = require("node:child_process");
const { existsSync, mkdirSync, mkdtempSync, realpathSync } = require("node:fs");
const { rmSync, symlinkSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { dirname, join } = require("node:path");

const HOME = join(realpathSync(tmpdir()), "buildwright-nodes");
const VERSIONS = { node22: "22.22.3", node24: "24.16.0" };
const WINDOWS_VERSION = "20.20.0";

const hasMicromamba = () => !spawnSync("micromamba", ["--version"]).error;

function installFromCondaForge(folder, version, ...flags) {
  const prefix = join(folder, "conda");
  const source = ["--override-channels", "--channel", "conda-forge", `nodejs=${version}`];
  execFileSync("micromamba", ["create", "--yes", "--prefix", prefix, ...flags, ...source], {
    stdio: "pipe",
  });
  return prefix;
}

/** For a machine with npm alone. The package is a copy of Node that its makers do not publish. */
function installFromNpm(folder, version) {
  execFileSync("npm", ["install", "--prefix", folder, `node@${version}`], { stdio: "pipe" });
  return join(folder, "node_modules/node");
}

/**
 * Makes `link` point to the program that `install` puts into a new folder.
 * Test workers may install at the same time, and the first to finish wins.
 */
function installOnce(link, install) {
  if (existsSync(link)) return link;
  mkdirSync(dirname(link), { recursive: true });
  const folder = mkdtempSync(join(HOME, "install-"));
  try {
    symlinkSync(install(folder), link);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    if (!existsSync(link)) throw error;
  }
  return link;
}

/** The path of "node22" or "node24". It is alone in its folder, which can go on the PATH. */
function newerNode(name) {
  const version = VERSIONS[name];
  return installOnce(join(HOME, version, "node"), (folder) => {
    const install = hasMicromamba() ? installFromCondaForge : installFromNpm;
    return join(install(folder, version), "bin/node");
  });
}

/** The path of node.exe. */
function windowsNode() {
  return installOnce(join(HOME, WINDOWS_VERSION, "node.exe"), (folder) => {
    if (!hasMicromamba()) {
      throw new Error("Node for Windows comes from conda-forge. Put micromamba on the PATH.");
    }
    return join(installFromCondaForge(folder, WINDOWS_VERSION, "--platform", "win-64"), "node.exe");
  });
}

module.exports = { newerNode, windowsNode };
