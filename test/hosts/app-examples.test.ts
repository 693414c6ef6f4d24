import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Project, ROOT } from "../support/project";

/** The example, with the packages that its package.json names and the packed Buildwright. */
function example(name: string) {
  const { dependencies, devDependencies } = JSON.parse(
    readFileSync(join(ROOT, "examples", name, "package.json"), "utf8"),
  );
  const others = Object.entries({ ...dependencies, ...devDependencies }).filter(
    ([dependency]) => dependency !== "buildwright",
  );
  return new Project({
    name: `example-${name}`,
    packages: others.map((pair) => pair.join("@")),
  }).copy(`examples/${name}`);
}

test("the NestJS service builds with the Nest CLI, injects, validates, and refuses a forgotten field", () => {
  const project = example("nestjs");
  expect(project.run("npm", "run", "prepare")).toMatchObject({ status: 0 });
  expect(project.run("npm", "test")).toMatchObject({
    status: 0,
    output: expect.stringMatching(/pass 5$/m),
  });
  project.write({
    "src/orders.service.ts": project.read("src/orders.service.ts").replace(".email(email)", ""),
  });
  expect(project.run("npm", "run", "build")).toMatchObject({
    status: 1,
    output: expect.stringMatching(/TS2349[^]*"email"/),
  });
});

test("the Vite app passes its tests, type-checks and builds", () => {
  const project = example("vite");
  expect(project.run("npm", "test")).toMatchObject({
    status: 0,
    output: expect.stringMatching(/Tests +2 passed/),
  });
  expect(project.run("npm", "run", "build")).toMatchObject({ status: 0 });
  const [bundle] = readdirSync(project.path("dist/assets"));
  expect(project.read(`dist/assets/${bundle}`)).toContain("static builder(");
});
