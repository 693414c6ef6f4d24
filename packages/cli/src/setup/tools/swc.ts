import { replaceProgram, rewriteCalls } from "../script-edits.js";
import { onlyPrints } from "./shared/calls.js";
import type { Tool } from "./tool.js";

export const swc: Tool = {
  title: "SWC",
  programs: ["swc", "buildwright"],
  claims: ({ program, args }) => program === "swc" || args[0] === "swc",
  check: ({ calls }, workspace) =>
    rewriteCalls(calls, workspace, (call) => {
      if (call.program !== "swc" || onlyPrints(call)) return undefined;
      return {
        level: "error",
        problem: "calls swc, which does not expand @Builder.",
        edits: [replaceProgram(call, "buildwright swc")],
      };
    }),
};
