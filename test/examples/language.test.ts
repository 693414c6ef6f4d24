import { Project, repositoryFiles, run, TS6 } from "../support/project";

test.each(
  Object.entries({
    catalogue: [
      "furniture/Desk 249.00 by freight [wood=oak]",
      "books/Guide 4.50 by download [sale, format=epub]",
      "furniture/Wide desk 329.00 by freight [new, wood=oak]",
      "lighting/Lamp 35.00 by parcel []",
      "Cannot build Product: cents is required; category is required",
    ],
    helpdesk: [
      "#1 No sound for Corner Cafe, low [audio]: 0 events",
      "#1 No sound for Corner Cafe, high [audio, escalated]: labelled escalated",
      "Cannot build Ticket: customer is required",
    ],
    "library-and-app": [
      "typed-builders in a column: 800 words, revision 1",
      "typed-builders in a column: 750 words, revision 2",
    ],
    "order-language": ["Corner Cafe: 2 tea, 3 milk to Oslo"],
    computer: [
      "1000 GB SSD: / /home",
      "4000 GB HDD: blank",
      "Cannot build Computer: drives[0]: the partitions exceed the drive; drives[1].partitions[0].gigabytes: must be positive",
    ],
    "test-data": ["the presets are unchanged: 0 and 3 purchases; 5 customers got an id"],
  }),
)("examples/%s", (name, lines) => {
  expect(new Project(TS6).copy(`examples/${name}`).run("npm", "start", "--silent")).toMatchObject({
    output: `${lines.join("\n")}\n`,
    status: 0,
  });
});

// In a copy, as it rebuilds dist/, which other tests are reading.
test("npm run example sets everything up, runs examples/hello and shows the error for a missing field", () => {
  const copy = new Project(TS6);
  for (const file of repositoryFiles()) copy.copy(file, file);
  const { stdout, status } = run("npm", ["run", "example"], copy.directory);
  expect(stdout).toMatch(
    /User \{\s+name: 'Ada',[^]*tags: \[ 'founder' \][^]*src\/main.ts\(11,55\): error TS2349[^]*MissingFields<"email">/,
  );
  expect(status).toBe(0);
});
