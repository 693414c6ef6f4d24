import { Project, TS6, tsconfig } from "../support/project";

const LEGACY = `import "reflect-metadata";
import { IsEmail, Min, validateSync } from "class-validator";
import { Builder, Singular } from "buildwright";

const Marked = (): any => () => {};
const Replaced = <T extends new (...args: any[]) => object>(Class: T) => class extends Class { replaced = true; };
class Clock {}

@Marked() @Builder
class Service { constructor(readonly clock: Clock, @Marked() @Singular readonly names: string[], readonly retries = 3) {} }
@Builder @Marked()
class Inheriting extends Service { label?: string; }
@Builder @Replaced
class Dto {
  @IsEmail() email!: string;
  @Min(18) age: number = Number("18");
  @Marked() inferred = 1;
  @Singular @Marked() dates!: Date[];
}

const names = (types: any) => [types].flat().map((type) => type?.name);
console.log(JSON.stringify({
  parameters: [Service, Inheriting].map((Class) => [names(Reflect.getMetadata("design:paramtypes", Class)), Reflect.hasOwnMetadata("design:paramtypes", Class)]),
  types: ["email", "age", "inferred", "dates"].map((key) => names(Reflect.getMetadata("design:type", Dto.prototype, key))),
  fresh: Object.entries(new Dto()),
}));
`;

const BUILDING = `const dto = Dto.builder().email("nope").age(3).build();
console.log(validateSync(dto).map(({ property }) => property), validateSync(Dto.builder().email("a@example.com").build()), "replaced" in dto);`;

test.each([true, false])(
  "metadata and class-validator are unharmed (useDefineForClassFields: %s)",
  (useDefineForClassFields) => {
    const project = new Project(TS6, {
      "tsconfig.json": tsconfig({
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        useDefineForClassFields,
      }),
      "src/with.ts": LEGACY + BUILDING,
      "src/without.ts": LEGACY.replace(/@(Builder|Singular)|.*"buildwright";/g, ""),
    });
    expect(project.run("tspc").output).toBe("");
    const [metadata, validation] = project.run("node", "out/with.js").output.split("\n");
    expect(`${metadata}\n`).toBe(project.run("node", "out/without.js").output);
    expect(JSON.parse(metadata)).toMatchObject({
      parameters: [
        [["Clock", "Array", "Object"], true],
        [["Clock", "Array", "Object"], false],
      ],
      types: [["String"], ["Number"], ["Object"], ["Array"]],
    });
    expect(validation).toBe("[ 'email', 'age' ] [] true");
  },
);

test("standard decorators see the supplied values", () => {
  const project = new Project(TS6, {
    "src/main.ts": `import { Builder } from "buildwright";
const doubled = (_: undefined, __: ClassFieldDecoratorContext) => (value: number) => value * 2;
const sealed = <T extends new (...args: any[]) => object>(Class: T, _: ClassDecoratorContext) =>
  class extends Class { constructor(...args: any[]) { super(...args); Object.freeze(this); } };
@sealed @Builder class Box { @doubled size = 1; @doubled depth!: number; label = "none"; name!: string; note?: string; }
console.log(JSON.stringify([Box.builder().size(4).depth(5).label("l").name("n").build(), new Box()]));`,
  });
  expect(project.run("tspc").output + project.run("node", "out/main.js").output).toBe(
    '[{"size":8,"depth":10,"label":"l","name":"n"},{"size":2,"depth":null,"label":"none"}]\n',
  );
});
