import { compile, expandFile } from "../../support/source";

const SOURCE = `import { Builder, Singular } from "buildwright";
const trim = (text: string) => text.trim();
const isShort = (text: string) => text.length < 9;
@Builder export class Plain {
  @Builder.Check(isShort) name!: string;
  @Builder.Check((size) => size.length > 0) size = this.name.length;
  @Singular tags!: string[];
}
@Builder export class Child extends Plain { level!: number }
@Builder export class Converted { @Builder.Convert(trim) text!: string }
export class Factory { @Builder private static make(id: number) { return id; } }
Child.builder().name("n").build();`;

function check(isOnlyChecked: boolean) {
  const { text } = expandFile("main.ts", SOURCE, { isOnlyChecked, defineFields: true });
  const compilerOptions = { noUnusedLocals: true, noUnusedParameters: true };
  const errors = compile(text, { compilerOptions }).errors.map(({ code, text }) => [code, text]);
  return { errors, classes: text.match(/(?<=class )\w+Builder/g) };
}

test("text that is only checked has the same errors, and only the classes that bear on them", () => {
  const [whole, onlyChecked] = [check(false), check(true)];
  expect(whole.errors).toContainEqual(["TS2339", "length"]);
  expect(whole.errors).toContainEqual(["TS2349", "build"]);
  expect(onlyChecked.errors).toEqual(whole.errors);
  expect(onlyChecked.classes).toEqual(["ConvertedBuilder", "FactoryMakeBuilder"]);
});
