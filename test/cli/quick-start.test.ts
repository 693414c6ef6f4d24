import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectSuccess } from "../support/expected";
import { run } from "../support/project";

test.each(["5.9.3", "6.0.3", "7.1.2"])(
  "the quick start works in an empty folder on TypeScript %s",
  (version) => {
    const folder = mkdtempSync(join(process.env.BUILDWRIGHT_SCRATCH!, "run", "new project-"));
    const step = (command: string, ...args: string[]) =>
      expectSuccess(
        run(command, args, folder, {
          npm_config_audit: "false",
          npm_config_fund: "false",
          npm_config_prefer_offline: "true",
        }),
      );
    step("npm", "install", process.env.BUILDWRIGHT_TARBALL!);
    step("npm", "install", "-D", `typescript@${version}`);
    expect(step("npx", "buildwright", "init")).toContain("Buildwright is set up.");
    step("npx", "buildwright", "tsc");
    expect(step("node", "dist/index.js")).toBe(
      "User { name: 'Ada', email: 'ada@example.com', role: 'member' }\n",
    );
    expect(step("npx", "buildwright", "doctor")).toContain("No problems found.");

    const example = join(folder, "src/index.ts");
    writeFileSync(example, readFileSync(example, "utf8").replace('.email("ada@example.com")', ""));
    const failed = run("npx", ["buildwright", "tsc"], folder);
    expect(failed.stdout).toMatch(/^src\/index\.ts\(11,\d+\): error [^]*email/);
    expect(failed.status).not.toBe(0);
  },
);
