import { inspect } from "node:util";
import { compileAndRun, fixtures } from "../../support/source";

const SUBCLASSES = `import { Builder } from "buildwright";
import { Address, Job } from "./library.js";
@Builder export class Office extends Address { floor!: number; note?: string; }
@Builder export class Task extends Job { priority = 1; }

export const offices: Office[] = Office.builder()
  .$defaults((floor) => ({ floor, city: "Oslo" }))
  .$buildMany(2, (office, index) => office.note(\`#\${index}\`));
export const city: string | undefined = Office.builder().city("Oslo").$values().city;`;

const TASK = { owner: "me", id: 1, name: "n", steps: ["s"], file: "f" };

describe.each([
  ["0.1.0", "shares our"],
  ["0.1.0", "carries its own"],
  ["0.2.0", "shares our"],
  ["0.2.0", "carries its own"],
])("a parent from a library of %s that %s run-time library", (version, how) => {
  let subclasses;
  beforeAll(() => {
    const library = fixtures(`released/${version}/out`);
    if (how === "carries its own") {
      library["library.js"] = fixtures("self-contained")[`${version}.js.txt`];
    }
    subclasses = compileAndRun({ ...library, "main.ts": SUBCLASSES }).exports;
  });
  const anOffice = () => subclasses.Office.builder().city("Oslo").floor(2);

  test.each([
    ["$set", (office) => office.$set(undefined).$set({ city: "Bergen" })],
    ["$update", (office) => office.$update("city", (city) => city.replace("Oslo", "Bergen"))],
    ["$clone", (office) => (office.city("Bergen").$clone().city("Oslo"), office.$clone())],
    ["$apply", (office) => office.$apply((same) => same.city("Bergen"))],
    ["$if", (office) => office.$if(true, (same) => same.city("Bergen")).$if(false, null)],
    ["$unchecked", (office) => office.$unchecked().city("Bergen")],
  ])("%s", (_, change) => {
    expect({ ...change(anOffice()).build() }).toEqual({ city: "Bergen", floor: 2 });
  });

  test("$get and $values", () => {
    expect([anOffice().$get("city"), anOffice().$get("floor")]).toEqual(["Oslo", 2]);
    expect(anOffice().$values()).toEqual({ city: "Oslo", floor: 2 });
    expect(subclasses.city).toBe("Oslo");
  });

  test("$tryBuild", () => {
    expect(anOffice().$tryBuild().ok).toBe(true);
    expect(subclasses.Office.builder().$tryBuild().error.missing).toEqual(["city", "floor"]);
  });

  test("$defaults and $buildMany", () => {
    expect(subclasses.offices.map((office) => ({ ...office }))).toEqual([
      { city: "Oslo", floor: 1, note: "#0" },
      { city: "Oslo", floor: 2, note: "#1" },
    ]);
  });

  test("printing", () => {
    expect(String(anOffice())).toBe("Office.Builder { city, floor }");
    expect(inspect(anOffice())).toBe("Office.Builder { city: 'Oslo', floor: 2 }");
  });

  test("the parent's rules hold, and take defaults into account", () => {
    const fresh = subclasses.Task.builder();
    expect(() => fresh.priority(2)).toThrow(/cannot be set before/);
    const aTask = fresh.$defaults(() => TASK).priority(2);
    expect(aTask.name("other").$buildMany(1)).toMatchObject([{ name: "other", priority: 2 }]);
    expect(() => aTask.priority(3)).toThrow(/only once/);
    expect(() => aTask.name("").build()).toThrow(/name is invalid/);
    expect(fresh.$values()).toEqual({});
  });

  test("collections and nested fields are read as the instance would have them", () => {
    const task = subclasses.Task.builder()
      .$set(TASK)
      .withAddress((address) => address.city("Oslo"));
    expect(task.$get("address").city).toBe("Oslo");
    expect(task.$values().steps).toEqual(new Set(["s"]));
  });
});
