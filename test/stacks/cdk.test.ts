import { GREETING, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const APP_STACK = `import * as path from "node:path";
import * as cdk from "aws-cdk-lib/core";
import { NodejsFunction } from "aws-cdk-lib/aws-lambda-nodejs";
import { Construct } from "constructs";

export class AppStack extends cdk.Stack {
  constructor(scope: Construct, id: string, props?: cdk.StackProps) {
    super(scope, id, props);
    new NodejsFunction(this, "Greet", { entry: path.join(__dirname, "..", "lambda", "greet.ts") });
    new NodejsFunction(this, "Plain", { entry: "lambda/plain.ts" });
  }
}
`;

test("a function has builders once the edit that init prints is made", () => {
  const stack = new Stack("cdk").write({
    "models/user.ts": USER,
    "lambda/greet.ts": `import { User } from "../models/user";
      export const handler = () => ${GREETING};`,
    "lambda/plain.ts": 'export const handler = () => "plain";',
    "lib/app-stack.ts": APP_STACK,
    "test/app.test.ts": `import { App } from "aws-cdk-lib/core";
      import { Template } from "aws-cdk-lib/assertions";
      import { AppStack } from "../lib/app-stack";
      test("has both functions", () => {
        Template.fromStack(new AppStack(new App(), "a")).resourceCountIs("AWS::Lambda::Function", 2);
      });`,
  });
  const edits = stack.pass("npx buildwright init --install").match(/entry: ".*"/g);
  expect(edits).toEqual(['entry: ".buildwright/lambda/greet.ts"']);
  expect(stack.fail("npx buildwright doctor")).toMatch(/broken +CDK/);

  stack.write({ "lib/app-stack.ts": APP_STACK.replace(/entry: path.*\)(?= \})/, edits[0]) });
  expect(stack.pass("npx buildwright doctor")).toContain("No problems found");

  stack.pass("rm -rf .buildwright && npm test");
  stack.pass("rm -r .buildwright && npx cdk synth --no-notices --no-lookups --quiet");
  const results = stack
    .list("cdk.out", /index\.js$/)
    .map((file) => stack.pass(`node -p 'require("./${file}").handler()'`).trim());
  expect(results.sort()).toEqual(["Ada:member", "plain"]);
});
