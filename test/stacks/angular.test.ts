import {
  EDITED_USER,
  expectPrinted,
  FORGETFUL,
  GREETING,
  originOf,
  PRINT,
  USER,
} from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

/** A builder beside a component, whose template is checked through a file that Angular adds. */
const BADGE = `import { Component } from "@angular/core";
import { Builder } from "buildwright";

@Builder
export class Label {
  text!: string;
}

@Component({ selector: "app-badge", template: "<b>{{ label.text }}</b>" })
export class Badge {
  readonly label = Label.builder().text("beside a component").build();
}
`;

const SPEC = `import { TestBed } from "@angular/core/testing";
import { Badge } from "./badge";
import { User } from "./user";

it("renders", async () => {
  const fixture = TestBed.createComponent(Badge);
  await fixture.whenStable();
  expect(fixture.nativeElement.textContent).toBe("beside a component");
});

it("builds", () => {
  ${PRINT}
});
`;

let stack: Stack;
let main: string;

const use = (expression: string) =>
  stack.write({
    "src/main.ts": `import { Badge } from "./app/badge";
import { User } from "./app/user";
console.log(Badge, ${expression});
${main}`,
  });

beforeAll(() => {
  stack = new Stack("angular").write({ "src/app/badge.spec.ts": SPEC });
  main = stack.read("src/main.ts");
  stack.write({ "src/app/user.ts": USER, "src/app/badge.ts": BADGE }).init();
});

beforeEach(() => void use(GREETING).write({ "src/app/user.ts": USER, "src/app/badge.ts": BADGE }));

test("builds, with maps to the user's lines", () => {
  stack.pass("npm run build -- --source-map");
  const [bundle] = stack.list("dist", /main.*\.js$/);
  const code = stack.read(bundle);
  expect(code).not.toContain("reached run time");
  expect(originOf(code, stack.read(`${bundle}.map`), "thrown on line ten")).toBe("user.ts:10");
});

test("tests", () => {
  expectPrinted(stack.pass("npm test -- --watch=false"));
});

test("a forgotten field fails the build, on its line", () => {
  use(FORGETFUL);
  expect(stack.fail("npm run build")).toMatch(/email[^]*main\.ts:3:/);
});

test("a template beside a builder is still checked", () => {
  stack.write({ "src/app/badge.ts": BADGE.replace("label.text }}", "label.txet }}") });
  expect(stack.fail("npm run build")).toMatch(/txet[^]*badge\.ts:/);
});

test("serves an edit", async () => {
  const port = await freePort();
  await stack.during(`npm start -- --host 127.0.0.1 --port ${port}`, async () => {
    await eventually(() => page(port, "/main.js"), "static builder(");
    stack.write({ "src/app/user.ts": EDITED_USER });
    await eventually(() => page(port, "/main.js"), '"edited"');
    expect(await page(port, "/main.js")).toContain("static builder(");
  });
});
