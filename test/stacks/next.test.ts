import { EDITS, USER as IMPORTING_USER } from "../support/imported-type";
import { ADA, EDITED_USER, FORGETFUL, GREETING, originOf, USER } from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

const pageWith = (expression: string) => `import { User } from "@/lib/user";
import { Client } from "./client";

export default function Page() {
  return <main><p>{${expression}}</p><Client /></main>;
}
`;

let stack: Stack;

beforeAll(() => {
  stack = new Stack("next").write({
    // The scaffold's own layout downloads fonts.
    "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
      return <html><body>{children}</body></html>;
    }`,
    "app/client.tsx": `"use client";
      import { Builder } from "buildwright";

      @Builder
      class Label { text: string; }

      export const Client = () => <b>{Label.builder().text("from the client").build().text}</b>;`,
    "app/fails/route.ts": `import { User } from "@/lib/user";
      export const POST = () => ${ADA}.fail();`,
    "lib/user.ts": USER,
    "app/page.tsx": pageWith(GREETING),
  });
  const config = stack.read("next.config.ts");
  stack.write({
    "next.config.ts": config.replace("= {", "= {\n  experimental: { serverSourceMaps: true },"),
  });
  stack.init();
});

beforeEach(() => void stack.write({ "lib/user.ts": USER, "app/page.tsx": pageWith(GREETING) }));

describe.each(["--turbopack", "--webpack"])("%s", (flag) => {
  test("builds server and client components, with maps to the user's lines", () => {
    stack.pass(`npm run build -- ${flag}`);
    const pages = stack.list(".next/server", /\.html$/).map((file) => stack.read(file));
    expect(pages.join()).toContain("<p>Ada:member</p><b>from the client</b>");

    const chunks = stack.list(".next/server", /\.js$/);
    const chunk = chunks.find((file) => stack.read(file).includes("thrown on line ten"));
    const origin = originOf(stack.read(chunk), stack.read(`${chunk}.map`), '"thrown on line ten');
    expect(origin).toBe("user.ts:10");
  });

  test("serves an edit in development", async () => {
    const port = await freePort();
    await stack.during(`npm run dev -- ${flag} -H 127.0.0.1 -p ${port}`, async () => {
      await eventually(() => page(port), "Ada:member");
      stack.write({ "lib/user.ts": EDITED_USER });
      await eventually(() => page(port), "Ada:edited");
    });
  });

  test("follows an edit of an imported type, in development and through the cache", async () => {
    const [first, second] = EDITS.map(({ text }) => ({ "lib/props.ts": text }));
    stack.write({
      ...first,
      "lib/importing.ts": IMPORTING_USER.replace("./types.js", "./props"),
      "app/setters/page.tsx": `import { User } from "@/lib/importing";
        export default () => <p>{"age" in User.builder() ? "with age" : "no age"}</p>;`,
    });
    const port = await freePort();
    await stack.during(`npm run dev -- ${flag} -H 127.0.0.1 -p ${port}`, async () => {
      await eventually(() => page(port, "/setters"), "no age");
      stack.write(second);
      await eventually(() => page(port, "/setters"), "with age");
    });

    const built = (files) => {
      stack.write(files).pass(`npm run build -- ${flag}`);
      const pages = stack.list(".next/server", /\.html$/).map((file) => stack.read(file));
      return /(?:no|with) age/.exec(pages.join())?.[0];
    };
    expect([built(first), built(second)]).toEqual(["no age", "with age"]);
  });
});

test("a forgotten field fails the build, on its line", () => {
  stack.write({ "app/page.tsx": pageWith(`${FORGETFUL}.name`) });
  expect(stack.fail("npm run build")).toMatch(/page\.tsx[(:]5\b[^]*email/);
});

test("lints, and starts from a production install", async () => {
  stack.pass("npm run lint && npm run build && npm ci --omit=dev");
  const port = await freePort();
  await stack.during(`npm start -- -H 127.0.0.1 -p ${port}`, () =>
    eventually(() => page(port), "Ada:member"),
  );
});
