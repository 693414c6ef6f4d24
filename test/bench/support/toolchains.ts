import type { Toolchain } from "../../support/project";

/** TypeScript 6, and every library and tool that Buildwright is compared with. */
export const PEERS: Toolchain = {
  name: "peers",
  packages: [
    "@swc/core@1.16.31",
    "@swc/jest@0.2.39",
    "@types/node@20.19.43",
    "builder-pattern@2.2.0",
    "class-transformer@0.5.1",
    "class-validator@0.15.1",
    "esbuild@0.28.2",
    "fishery@2.4.0",
    "jest@30.5.2",
    "reflect-metadata@0.2.2",
    "ts-jest@29.4.15",
    "ts-patch@4.0.1",
    "tsx@4.23.16",
    "typescript@6.0.3",
    "zod@4.6.7",
  ],
};
