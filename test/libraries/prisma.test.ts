// The types of a client that Prisma's own generator has written.
import { Project, type Toolchain, TS6, tsconfig } from "../support/project";

const PRISMA: Toolchain = {
  name: "prisma",
  packages: [...TS6.packages, "prisma@7.10.1", "@prisma/client@7.10.1"],
  // They would download the schema engine, which generating does not need.
  skipsScripts: true,
};

const SCHEMA = `generator client {
  provider = "prisma-client"
  output   = "../src/generated"
}
datasource db {
  provider = "postgresql"
}
enum Role {
  ADMIN
  MEMBER
}
model User {
  id    Int     @id @default(autoincrement())
  email String  @unique
  name  String?
  role  Role    @default(MEMBER)
}
`;

const MAIN = `import { Builder } from "buildwright";
import type { Prisma, User } from "./generated/client.js";

@Builder({ optionsObject: true })
class Signup {
  constructor(readonly data: Prisma.UserCreateInput) {}
}

@Builder({ json: true })
class Reply {
  user!: User;
}

// @ts-expect-error the email is required
export const incomplete = () => Signup.builder().role("ADMIN").build();
const refusal = Signup.builder().name(null).$tryBuild();
console.log(refusal.ok || refusal.error.message);

const user = { id: 1, email: "a@example.com", name: null, role: "ADMIN" };
console.log(Reply.fromJSON({ user }).user.role);
try {
  Reply.fromJSON({ user: { ...user, role: "OWNER" } });
} catch (error) {
  console.log((error as { issues: { field: string }[] }).issues[0].field);
}
`;

test("a model's types give fields, and are checked in JSON", () => {
  const project = new Project(PRISMA, {
    "tsconfig.json": tsconfig(),
    "prisma/schema.prisma": SCHEMA,
    "src/main.ts": MAIN,
  });
  const offline = ["CHECKPOINT_DISABLE=1", `PRISMA_SCHEMA_ENGINE_BINARY=${process.execPath}`];
  expect(project.run("env", ...offline, "prisma", "generate")).toMatchObject({ status: 0 });
  expect(project.run("buildwright", "tsc")).toMatchObject({ output: "", status: 0 });
  expect(project.run("node", "out/main.js").output).toBe(
    "Cannot build Signup: email is required\nADMIN\nuser.role\n",
  );
});
