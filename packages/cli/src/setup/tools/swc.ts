import { replaceProgram } from "../script-edits.js";
import type { Tool } from "./tool.js";
import { onlyPrints, rewriteOwnCalls } from "./shared/calls.js";

export const swc: Tool = {
  title: "SWC",
  programs: ["swc", "buildwright"],
  claims: ({ program, args }) => program === "swc" || args[0] === "swc",
  check: ({ calls }, workspace) =>
    rewriteOwnCalls(calls, workspace, (call) => {
      if (call.program !== "swc" || onlyPrints(call)) return undefined;
      return {
        level: "error",
        problem: "calls swc, which does not expand @Builder.",
        edits: [replaceProgram(call, "buildwright swc")],
      };
    }),
};
