import fc from "fast-check";
import { at, block, lines, member, quote } from "../../../packages/expander/src/text/code";
import { Edits } from "../../../packages/expander/src/text/edits";
import { Positions } from "../../../packages/expander/src/text/positions";
import { mappingFaults } from "../../support/mappings";

const ANCHOR = { start: 0, length: 1 };
const spanOf = (part: string, text: string) => ({ start: text.indexOf(part), length: part.length });
const textAt = ({ start, length }, text: string) => text.slice(start, start + length);

describe("edits", () => {
  test("blanking keeps the length and every kind of line break", () => {
    const edits = new Edits("a@B(\r\n\t😀\u2028)z");
    edits.blank({ start: 1, length: 10 });
    expect(edits.apply().text).toBe("a   \r\n   \u2028 z");
  });

  test("insertions at one offset keep their order, and come before a blank that starts there", () => {
    const edits = new Edits("abc");
    edits.blank({ start: 1, length: 1 });
    edits.insert(1, ANCHOR, "1");
    edits.insert(3, ANCHOR, "3");
    edits.insert(1, ANCHOR, "2");
    expect(edits.apply().text).toBe("a12 c3");
  });

  test("new lines take the margin and the file's line break, and an empty line stays empty", () => {
    const source = "{\r\n\tx;\r\n}";
    const edits = new Edits(source);
    const end = source.indexOf(";") + 1;
    edits.insert(end, ANCHOR, ["\n\n", block("if (x)", lines("y;", "z;"))], edits.marginAt(end));
    expect(edits.apply().text).toBe("{\r\n\tx;\r\n\r\n\tif (x) {\r\n\t  y;\r\n\t  z;\r\n\t}\r\n}");
  });

  test("a copy of the user's text is not indented, as it may hold a template", () => {
    const source = "`a\nb`";
    const edits = new Edits(source);
    const copy = { kind: "moved", text: source, source: spanOf(source, source) };
    edits.insert(source.length, ANCHOR, block("", copy), "  ");
    expect(edits.apply().text).toBe("`a\nb`{\n    `a\nb`\n  }");
  });

  test("after any edits, each of the user's characters is in place, and maps there and back", () => {
    const unit = fc.constantFrom("a", "b", " ", "\n", "\r\n", "😀");
    const edit = fc.record({ isBlank: fc.boolean(), from: fc.nat(), size: fc.nat() });
    fc.assert(
      fc.property(fc.string({ unit, minLength: 1 }), fc.array(edit), (source, wanted) => {
        const edits = new Edits(source);
        const expected = source.split("");
        for (const { isBlank, from, size } of wanted) {
          const start = from % (source.length + 1);
          const length = size % (source.length - start + 1);
          if (!isBlank) {
            edits.insert(start, ANCHOR, "##");
            continue;
          }
          edits.blank({ start, length });
          for (let index = start; index < start + length; index++) {
            expected[index] = expected[index].replace(/[^\r\n]/, " ");
          }
        }
        const output = edits.apply();
        expect(output.text.replaceAll("#", "")).toBe(expected.join(""));
        expect(output.text.split("##").length - 1).toBe(wanted.filter((e) => !e.isBlank).length);
        expect(mappingFaults(source, output)).toEqual([]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("a quoted text is one line of JavaScript that gives the text back", () => {
    const unit = fc.constantFrom(..."a$\"'`\\\n\r\u2028\u2029\0é");
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        expect(quote(text)).not.toMatch(/[\n\r\u2028\u2029]/);
        expect(new Function(`return ${quote(text)}`)()).toBe(text);
      }),
      { seed: 1 },
    );
  });
});

describe("positions", () => {
  const SOURCE = "@Check(test) name: Type; rest";
  const inSource = (part: string) => spanOf(part, SOURCE);
  const REPORT = { code: "BW010", message: "No such field.", ...inSource("name") };

  const edits = new Edits(SOURCE);
  edits.blank(inSource("@Check(test)"));
  edits.insert(SOURCE.indexOf(" rest"), inSource("@Check"), [
    " glue ",
    member("withName", inSource("name"), { role: "setter" }),
    "(",
    { kind: "echo", text: "Type", source: inSource("Type") },
    ")",
    { kind: "moved", text: "test", source: inSource("test") },
    at(inSource("Type"), " tail "),
    { report: REPORT, code: "question" },
  ]);
  const { text, segments } = edits.apply();
  const positions = new Positions({ text, segments, waivers: [] });
  const inOutput = (part: string) => ({ start: text.lastIndexOf(part), length: part.length });

  test("the sample", () =>
    expect(text).toBe("             name: Type; glue withName(Type)test tail question rest"));

  test.each([
    ["the user's text", "name: Ty", "name: Ty"],
    ["generated code", "lue", "@Check"],
    ["generated code with an anchor of its own", "tail", "Type"],
    ["a generated name", "thNa", "name"],
    ["a part of a copy", "tes", "tes"],
    ["a copy and what follows it", "est tail", "est"],
    ["the user's text and the generated code after it", "Type; glue withN", "Type;"],
    ["the user's text around generated code", text.slice(text.indexOf("Type")), "Type; rest"],
  ])("a span of %s maps to the user's text", (_, generated, expected) => {
    expect(textAt(positions.spanToSource(inOutput(generated)), SOURCE)).toBe(expected);
  });

  test("a caret at an insertion is before it or after it, as asked", () => {
    const caret = SOURCE.indexOf(" rest");
    expect(positions.toGenerated(caret, "before")).toBe(text.indexOf(" glue"));
    expect(positions.toGenerated(caret)).toBe(text.indexOf(" rest"));
    const empty = { start: text.length, length: 0 };
    expect(positions.spanToSource(empty)).toEqual({ start: SOURCE.length, length: 0 });
  });

  const errorAt = (part: string, code = 2322) => ({
    ...inOutput(part),
    code,
    message: "It is odd.",
  });

  test("an error in a moved copy is shown on the original, and one in an echo is dropped", () => {
    expect(positions.place(errorAt("test"))).toEqual(inSource("test"));
    expect(positions.place(errorAt("Type"))).toBeUndefined();
  });

  test("only the user's own text is reported as unused", () => {
    expect(positions.place(errorAt("rest", 6133))).toEqual(inSource("rest"));
    expect(positions.place(errorAt("glue", 6133))).toBeUndefined();
  });

  test("an error in a question to the checker gives way to its report", () => {
    expect(positions.place(errorAt("question"))).toEqual({
      ...inSource("name"),
      replacement: REPORT,
    });
  });

  test.each([
    [{}, "name", true],
    [{}, "rest", false],
    [{}, "withName", false],
    [{ code: 2322 }, "name", true],
    [{ code: 2564 }, "name", false],
    [{ mentions: "odd" }, "name", true],
    [{ mentions: "even" }, "name", false],
    [{ isForGenerated: true }, "name", false],
    [{ isForGenerated: true }, "withName", true],
  ])(
    "a waiver on the name with %j, and an error on %s: dropped is %s",
    (waiver, part, isDropped) => {
      const waivers = [{ ...inSource("name"), ...waiver }];
      const place = new Positions({ text, segments, waivers }).place(errorAt(part));
      expect(place === undefined).toBe(isDropped);
    },
  );
});
