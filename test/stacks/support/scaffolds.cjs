// Each stack as its own scaffolder makes it, installed once and kept in the temporary folder.
const { execSync } = require("node:child_process");
const { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } = require("node:fs");
const { writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { delimiter, dirname, join } = require("node:path");
const { newerNode } = require("../../support/other-nodes.cjs");

const HOME = join(realpathSync(tmpdir()), "buildwright-scaffolds");

/** For a tool that has no scaffolder. */
const packages = (names) => [
  "mkdir app",
  `cd app && npm init -y && npm pkg set type=module && npm install -D -E ${names}`,
];

const TYPESCRIPT = "typescript@6.0.3 @types/node@24";

/** Shell commands that leave an installed project in the folder `app`. */
const RECIPES = {
  runtimes: packages("bun@1.5.0 deno@2.9.6"),
  next: ["npx create-next-app@16.4.3 app --yes --use-npm --disable-git"],
  angular: ["npx @angular/cli@22.3.1 new app --defaults --skip-git"],
  nest: [
    "npx @nestjs/cli@12.0.15 new app -p npm -g --no-observe --skip-skills",
    "cd app && npm install -D -E @swc/cli@0.8.2 @swc/core@1.16.31",
  ],
  vue: ["npx create-vue@3.24.0 app --ts --vitest --bare", "cd app && npm install"],
  sveltekit: ["npx sv@0.17.1 create app --template minimal --types ts --no-add-ons --install npm"],
  playwright: [
    "npx create-playwright@1.17.139 app --quiet --no-browsers --no-examples --lang=TypeScript",
    "cd app && npm install -D -E typescript@6.0.3",
  ],
  tsx: packages(`${TYPESCRIPT} tsx@4.23.16 mocha@12.0.3 @types/mocha@10`),
  "ts-node": packages(`${TYPESCRIPT} ts-node@10.9.2 mocha@12.0.3 @types/mocha@10`),
  bun: ["mkdir app", "cd app && bun init --yes"],
  deno: ["deno init app"],
  babel: packages(
    `${TYPESCRIPT} @babel/core@8.1.9 @babel/cli@8.1.8 @babel/preset-typescript@8.1.8`,
  ),
  "react-native": packages(
    `${TYPESCRIPT} @babel/core@7.29.21 @babel/runtime@7 @react-native/babel-preset@0.89.1 ` +
      "@react-native/metro-babel-transformer@0.89.1 metro@0.88.2 jest@30.5.2",
  ),
  tsup: packages("typescript@5.9.3 tsup@9.0.0"),
  "tsup-8": packages("typescript@5.9.3 tsup@8.5.1"),
  tsdown: packages(`${TYPESCRIPT} tsdown@0.23.9`),
  swc: packages(`${TYPESCRIPT} @swc/cli@0.8.2 @swc/core@1.16.31`),
  wrangler: [
    "npx create-cloudflare@2.74.0 app --type hello-world --lang ts --no-deploy --no-git --no-open --no-agents --no-auto-update",
  ],
  cdk: [
    "mkdir app",
    "cd app && npx aws-cdk@2.1149.0 init app --language typescript --generate-only",
    "cd app && npm install -D -E esbuild@0.28.2",
  ],
  // Astro's and Nuxt's scaffolders download their templates from GitHub, which a test cannot count on.
  astro: packages("typescript@5.9.3 astro@7.5.1 @astrojs/check"),
  nuxt: packages("typescript@5.9.3 @types/node@24 nuxt@4.7.1 vue vue-router vue-tsc"),
  rslib: packages("typescript@5.9.3 @rslib/core@1.1.1"),
  bundlers: packages(`${TYPESCRIPT} rolldown@1.5.1 @rsbuild/core@2.3.10`),
  documentation: packages("typescript@5.9.3 typedoc@0.28.20 @microsoft/api-extractor@7.61.0"),
  oxlint: packages(`${TYPESCRIPT} oxlint@1.99.0 oxlint-tsgolint@7.1.2000`),
};

/** No telemetry, no questions, and the newer Node, Bun and Deno first on the PATH. */
function stackEnvironment(environment) {
  const runtimes = [dirname(newerNode("node24")), join(HOME, "runtimes/app/node_modules/.bin")];
  return {
    ...environment,
    PATH: [...runtimes, environment.PATH].join(delimiter),
    CI: "1",
    NO_COLOR: "1",
    DO_NOT_TRACK: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    NG_CLI_ANALYTICS: "false",
    ASTRO_TELEMETRY_DISABLED: "1",
    ASTRO_DISABLE_UPDATE_CHECK: "true",
    NUXT_TELEMETRY_DISABLED: "1",
    CDK_DISABLE_CLI_TELEMETRY: "true",
    CDK_DISABLE_VERSION_CHECK: "true",
    CREATE_CLOUDFLARE_TELEMETRY_DISABLED: "1",
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_SEND_ERROR_REPORTS: "false",
    CLOUDFLARE_CF_FETCH_ENABLED: "false",
    AWS_EC2_METADATA_DISABLED: "true",
    WRANGLER_HIDE_BANNER: "true",
    DENO_NO_UPDATE_CHECK: "1",
    npm_config_yes: "true",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
  };
}

/** The folder of the untouched scaffold. It is made again only when its recipe changes. */
function scaffold(name, environment) {
  if (name !== "runtimes") scaffold("runtimes", environment);
  const folder = join(HOME, name);
  const stamp = join(folder, "recipe.txt");
  const recipe = RECIPES[name].join("\n");
  const isCurrent = existsSync(stamp) && readFileSync(stamp, "utf8") === recipe;
  if (!isCurrent) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const command of RECIPES[name]) {
      execSync(command, { cwd: folder, env: stackEnvironment(environment), stdio: "pipe" });
    }
    writeFileSync(stamp, recipe);
  }
  return join(folder, "app");
}

module.exports = { HOME, scaffold, stackEnvironment };
