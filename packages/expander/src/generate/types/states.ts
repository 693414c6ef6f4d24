import { type Code, code, quote, union } from "../../text/code.js";
import type { Site } from "../site.js";
import { isChain } from "./rules.js";

type Naming = "local" | "outer";

export function modelType(site: Site, naming: Naming): Code {
  return code`${site[naming]("Model")}${site.args()}`;
}

/** The required fields, less those named. */
export function requiredType(site: Site, naming: Naming, except: readonly string[] = []): Code {
  const { parent, fields } = site.target;
  if (!parent) return union(fields.filter(({ key, required }) => required && !except.includes(key)).map(({ key }) => quote(key)));
  const all = code`${modelType(site, naming)}["required"]`;
  return except.length > 0 ? code`${site.bw}.Without<${all}, ${union(except.map(quote))}>` : all;
}

/** The builder with nothing missing and its rules left to run time. */
export function readyType(site: Site, naming: Naming): Code {
  return code`${site[naming]("Builder")}${site.args(["never"])}`;
}

/** The builder with only these fields set. */
export function startedType(site: Site, naming: Naming, started: readonly string[]): Code {
  const { target, bw } = site;
  if (target.options.check === "runtime") return readyType(site, naming);
  if (!isChain(target)) return code`${site[naming]("Builder")}${site.args(started.length > 0 ? [requiredType(site, naming, started)] : [])}`;
  const given = started.length > 0 ? code`${bw}.Giving<${modelType(site, naming)}, ${union(started.map(quote))}>` : "never";
  return code`${site[naming]("Builder")}${site.args([requiredType(site, naming, started), given])}`;
}
