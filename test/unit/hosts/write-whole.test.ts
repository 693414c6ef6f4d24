import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { writeWhole } from "../../../packages/hosts/src/shared/project/write-whole";
import { temporaryFolder } from "../../support/source";

const read = (path) => fs.readFileSync(path, "utf8");

describe.each([{ inPlace: false }, { inPlace: true }])("with %j", (how) => {
  const setUp = () => {
    const folder = temporaryFolder({ "file.txt": "the old text" });
    return { folder, file: join(folder, "file.txt"), other: join(folder, "other.txt") };
  };

  test("a file gets a shorter or a longer text, keeps its mode, and leaves no draft", () => {
    const { folder, file } = setUp();
    fs.chmodSync(file, 0o767);
    for (const text of ["né", "a much longer text than before", ""]) {
      writeWhole(file, text, how);
      expect([read(file), fs.statSync(file).mode & 0o777]).toEqual([text, 0o767]);
    }
    expect(fs.readdirSync(folder)).toEqual(["file.txt"]);
  });

  test.each([fs.symlinkSync, fs.linkSync])("a link made by %p stays one", (link) => {
    const { file, other } = setUp();
    link(file, other);
    writeWhole(other, "new", how);
    expect([read(file), read(other)]).toEqual(["new", "new"]);
  });

  test("a link to a missing file in a missing folder makes both", () => {
    const { folder, other } = setUp();
    fs.symlinkSync("deep/er/new.txt", other);
    writeWhole(other, "new", how);
    expect(read(join(folder, "deep/er/new.txt"))).toBe("new");
    expect(fs.lstatSync(other).isSymbolicLink()).toBe(true);
  });

  test("a folder and a circle of links are refused", () => {
    const { folder, other } = setUp();
    fs.symlinkSync(other, other);
    expect(() => writeWhole(folder, "new", how)).toThrow(/EISDIR/);
    expect(() => writeWhole(other, "new", how)).toThrow(/ELOOP/);
  });

  test.each(["file.txt", "new.txt"])(
    "a write to %s that runs out of room changes nothing",
    (name) => {
      const { folder, file } = setUp();
      const source = read(
        require.resolve("../../../packages/hosts/src/shared/project/write-whole"),
      );
      const { outputText } = ts.transpileModule(source, {
        compilerOptions: { module: "commonjs" },
      });
      const call = `writeWhole("${name}", "x".repeat(9000), ${JSON.stringify(how)})`;
      // The shell's limit on the size of a file stands in for a full disk.
      const { stderr } = spawnSync(
        "sh",
        ["-c", 'ulimit -f 1; exec "$0" -e "$1"', process.execPath, outputText + call],
        { cwd: folder, encoding: "utf8" },
      );
      expect(stderr).toContain("EFBIG");
      expect([fs.readdirSync(folder), read(file)]).toEqual([["file.txt"], "the old text"]);
    },
  );
});

test("only a write in place keeps the file that a watcher holds", () => {
  const file = join(temporaryFolder({ "file.txt": "old" }), "file.txt");
  const held = fs.openSync(file, "r");
  writeWhole(file, "in place", { inPlace: true });
  writeWhole(file, "replaced");
  expect(read(held)).toBe("in place");
  fs.closeSync(held);
});
