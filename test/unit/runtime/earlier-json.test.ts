import { schemaOf } from "buildwright";
import { compileAndRun, fixtures } from "../../support/source";

const MAIN = `import { Builder } from "buildwright";
import { Message, type Tag } from "./library.js";
export * from "./library.js";
@Builder({ json: { write: true } }) export class Letter extends Message { tags!: Tag[] }`;

describe.each(["shares our", "carries its own"])(
  "a library of 0.2.0 that %s run-time library",
  (how) => {
    let classes;
    beforeAll(() => {
      const library = fixtures("released/0.2.0/out");
      if (how === "carries its own") {
        library["library.js"] = fixtures("self-contained")["0.2.0.js.txt"];
      }
      classes = compileAndRun({ ...library, "main.ts": MAIN }).exports;
    });
    const message = { sent_at: "1970-01-01T00:00:00.000Z", readers: ["r"] };

    test("is read, and has a JSON Schema", () => {
      expect(classes.Message.fromJSON(message).readers).toEqual(new Set(["r"]));
      const schema = schemaOf(classes.Message)["~standard"].jsonSchema.input({
        target: "draft-07",
      });
      expect(schema.required).toEqual(["sent_at"]);
    });

    test("is extended, nested and written", () => {
      const wire = { ...message, tags: [{ name: "n" }] };
      const letter = classes.Letter.fromJSON(wire);
      expect(letter.tags[0].constructor).toBe(classes.Tag);
      expect(letter.toJSON()).toEqual(wire);
      expect(classes.Letter.tryFromJSON({ tags: [{ name: 1 }] }).error.message).toBe(
        "Cannot build Letter: sent_at is required; tags[0].name must be a string",
      );
    });
  },
);
