import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withListItem } from "../../../packages/cli/src/edit/config-lists";
import { ConfigModule } from "../../../packages/cli/src/edit/config-module";
import { pushJson, setJson } from "../../../packages/cli/src/edit/json";
import { decodeFile } from "../../../packages/cli/src/edit/text-file";
import { withTomlItem, withTomlValue } from "../../../packages/cli/src/edit/toml";
import { temporaryFolder } from "../../support/source";

function afterEdit(text: string, edit: (file: string) => void) {
  const file = join(temporaryFolder({ "a.json": text }), "a.json");
  edit(file);
  return readFileSync(file, "utf8");
}

test.each([
  ['{ "a": { "b": 0 /* c */ } }', '{ "a": { "b": 1 /* c */ } }'],
  ['{ "a": null }', '{ "a": { "b": 1 } }'],
  ['{\r\n\t"z": 0, // c\r\n}', '{\r\n\t"z": 0, // c\r\n\t"a": {\r\n\t\t"b": 1\r\n\t},\r\n}'],
  ["// c", '// c\n{\n  "a": {\n    "b": 1\n  }\n}\n'],
])("a value is set in %j, in its layout", (before, after) => {
  expect(afterEdit(before, (file) => setJson(file, ["a", "b"], 1))).toBe(after);
});

test.each([
  ['{ "a": [] }', '{ "a": ["x"] }'],
  ['{ "a": "w" }', '{ "a": ["w", "x"] }'],
  ['{ "z": 0 }', '{ "z": 0, "a": ["x"] }'],
  ['{ "a": [\n  "w" // c, d\n] }', '{ "a": [\n  "w", // c, d\n  "x"\n] }'],
])("an item is added to %j", (before, after) => {
  expect(afterEdit(before, (file) => pushJson(file, ["a"], "x"))).toBe(after);
});

test.each([
  ["export default { z: 0 };", "export default { z: 0, a: { b: [x] } };"],
  ["export default { a: { z: 0 } };", "export default { a: { z: 0, b: [x] } };"],
  [
    "const b = [w].filter(Boolean); export default [{ a: { b } }, { a: { b } }];",
    "const b = [x, w].filter(Boolean); export default [{ a: { b } }, { a: { b } }];",
  ],
  ["export default { a: load() };", undefined],
  ["export default { a: { ...others } };", undefined],
  ["export default { a: { b: { c: 1 } } };", undefined],
])("a nested list in %j gets an item, unless it is computed", (before, after) => {
  const module = ConfigModule.parse("a.mjs", before);
  const item = { key: "a.b", item: "x", position: "first" };
  expect(withListItem(module, module.configs(), item)).toBe(after);
});

test.each([
  ["[t]\nk = 'old' # c\n[u]\nk = 'v'\n", `[t]\nk = "$&" # c\n[u]\nk = 'v'\n`],
  ["a = 1", 'a = 1\n\n[t]\nk = "$&"\n'],
  ["t.k = 'old'\n", undefined],
  ["t = { k = 'old' }\n", undefined],
  ["[t\n", undefined],
])("a value is set in the TOML %j, or the file is left", (before, after) => {
  expect(withTomlValue(before, { table: "t", key: "k" }, "$&")).toBe(after);
});

test("a single value in TOML becomes a list", () => {
  expect(withTomlItem("k = 'w' # c\n", { table: "", key: "k" }, "x")).toBe(`k = ["x", 'w'] # c\n`);
});

test.each(["efbbbf61c3a9", "fffe6100e900", "feff006100e9", "61e9c3a9ff"])(
  "the bytes %s are the same after reading and writing",
  (hex) => {
    const { text, encode } = decodeFile(Buffer.from(hex, "hex"));
    expect(text[0]).toBe("a");
    expect(encode(text).toString("hex")).toBe(hex);
  },
);
