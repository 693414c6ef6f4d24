import { Background } from "../support/background";
import { keepSaving } from "../support/keep-saving";
import { Project, tsconfig } from "../support/project";
import { SETTER } from "../support/sample-app";
import { TOOLS } from "../support/toolchains";

const REGISTER = ["--import", "buildwright/register"];

describe.each(["module", "commonjs"])("in a %s package", (type) => {
  const create = (files: object) =>
    new Project(TOOLS, {
      "package.json": { type },
      "tsconfig.json": tsconfig({ module: "preserve", paths: { "@/*": ["./src/*"] } }),
      "src/tag.ts": `${SETTER}export const url: string = import.meta.url;\n`,
      ...files,
    });

  test("tsx compiles a file without a builder itself, and its watch mode sees every edit", async () => {
    const project = create({
      "src/plain.ts": `export function outer(): unknown { return class Inner { size: number = 1 }; }`,
      "src/show.ts": `import { outer } from "@/plain";\nconsole.log(String(outer));`,
      "src/main.ts": `import { url } from "@/tag";\nimport "./show";\nconsole.log(url, "<ran>");`,
    });
    const theirs = project.run("tsx", "src/show.ts").stdout;
    const watcher = new Background(project, "tsx", "watch", ...REGISTER, "src/main.ts");
    /**
     * tsx hears of a file some time after it is loaded, so an edit is repeated until it is seen.
     */
    async function edit(file: string, text: string, seen: RegExp) {
      const save = () => project.write({ [file]: text });
      await keepSaving(save, 3000, () => watcher.until(seen));
    }
    try {
      expect(await watcher.until(/tag\.ts <ran>/)).toContain(`label\n${theirs}`);
      await edit("src/tag.ts", SETTER.replace("label!", "build!"), /error BW\d+/);
      await edit("src/tag.ts", `${SETTER}export const url = "mended";`, /mended <ran>/);
    } finally {
      await watcher.stop();
    }
  });

  test("Mocha gives a spec one copy of each module", () => {
    const project = create({
      "src/a.spec.ts": `import assert from "node:assert";
        import { setter, url } from "@/tag";
        it("builds", async () => {
          assert.equal(setter, "label");
          assert.equal((await import("./tag.js")).url, url);
        });`,
    });
    const { status, output } = project.run(
      "mocha",
      "--require",
      "buildwright/register",
      "src/a.spec.ts",
    );
    expect(output.match(/^label$|\d passing/gm)).toEqual(["label", "1 passing"]);
    expect(status).toBe(0);
  });
});
