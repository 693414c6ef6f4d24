const { randomUUID } = require("node:crypto");
const { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { tmpdir } = require("node:os");
const { join, resolve } = require("node:path");
const { isNativeError } = require("node:util").types;

const requireFromJest = createRequire(require.resolve("jest"));
const requireFromCore = createRequire(requireFromJest.resolve("@jest/core"));
const requireFromConfig = createRequire(requireFromCore.resolve("jest-config"));
const { TestEnvironment } = requireFromConfig("jest-environment-node");

/**
 * What the test files of one process share. Jest gives each file a sandbox of its own, where the
 * compiler would load again, parse its libraries again, and run at half the speed.
 */
const shared = {
  loadTypeScript: () => require("typescript"),
  swc: require("@swc/core"),
  parsedFiles: new Map(),
};

/** Node's environment, with the shared compiler and a temporary folder for each test file. */
module.exports = class SourceEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    this.scratch = mkdtempSync(join(realpathSync(tmpdir()), "buildwright-unit-"));
    const packages = resolve(__dirname, "../../node_modules");
    symlinkSync(packages, join(this.scratch, "node_modules"), "junction");
    // The two files that tell one build from another. See transform.cjs.
    writeFileSync(join(this.scratch, "build-hash.txt"), randomUUID());
    writeFileSync(join(this.scratch, "expander.cjs"), "");
    this.global.sourceTests = { ...shared, scratch: this.scratch };

    // When the shared parser overflows the stack, its RangeError is not the sandbox's.
    Object.defineProperty(this.global.RangeError, Symbol.hasInstance, {
      value: (error) => isNativeError(error) && error.name === "RangeError",
    });
  }

  async teardown() {
    rmSync(this.scratch, { recursive: true, force: true });
    await super.teardown();
  }
};
