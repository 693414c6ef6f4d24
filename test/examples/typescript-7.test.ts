import { Project, TS7 } from "../support/project";

test("the TypeScript 7 example builds, runs and checks as its README says", () => {
  const project = new Project(TS7).copy("examples/typescript-7");
  const npm = (script: string) => project.run("npm", "run", "--silent", script);
  expect(npm("check").status).toBe(0);
  expect(npm("build")).toMatchObject({ status: 0, output: "" });
  expect(npm("start").output).toBe(
    "standard to Lisbon: 2 parcels, 1850 g, fragile\nexpress to Lisbon: 2 parcels, 1850 g, fragile\n",
  );

  project.write({
    "src/main.ts": project.read("src/main.ts").replace('.destination("Lisbon")', ""),
  });
  for (const script of ["build", "check"]) {
    expect(npm(script)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("destination"),
    });
  }
});
