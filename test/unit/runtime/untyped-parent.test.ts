import { compile } from "../../support/source";

test("a class whose parent comes from a module without types has its own fields demanded", () => {
  const { errors } = compile(`import { Builder } from "buildwright";
// @ts-expect-error the module has no types
import { Widget } from "untyped";
@Builder({ toBuilder: true }) class Label extends Widget { text!: string; }
export const text: string = Label.builder().text("a").build().toBuilder().build().text;
Label.builder().build();`);
  expect(errors).toMatchObject([{ line: 6, message: expect.stringContaining("text is required") }]);
});
