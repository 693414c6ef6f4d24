import type { Field } from "../../model.js";
import { type Code, code, quote, union } from "../../text/code.js";
import type { Site } from "../site.js";
import { typeFrom } from "./field-types.js";
import { isChain } from "./rules.js";

type Naming = "local" | "outer";

export function modelType(site: Site, naming: Naming): Code {
  return code`${site[naming]("Model")}${site.args()}`;
}

/** Those of these fields that are required. */
export function requiredAmong(fields: readonly Field[], site: Site): Code[] {
  const { name, signature } = site.target;
  return fields.map(({ key, required, mayBeRequired, option, collection }) => {
    if (!mayBeRequired || collection) return required && quote(key);
    return code`${site.bw}.IfRequired<${typeFrom(signature!.unseenOptions!, `the options of ${name}`, site)}, ${quote(option!)}, ${quote(key)}>`;
  });
}

/** The required fields, less those named. */
export function requiredType(site: Site, naming: Naming, except: readonly string[] = []): Code {
  const { parent, fields } = site.target;
  if (!parent)
    return union(
      requiredAmong(
        fields.filter(({ key }) => !except.includes(key)),
        site,
      ),
    );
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
  if (!isChain(target))
    return code`${site[naming]("Builder")}${site.args(started.length > 0 ? [requiredType(site, naming, started)] : [])}`;
  const given =
    started.length > 0
      ? code`${bw}.Giving<${modelType(site, naming)}, ${union(started.map(quote))}>`
      : "never";
  return code`${site[naming]("Builder")}${site.args([requiredType(site, naming, started), given])}`;
}
