// Types and parents that fields would come from, and that cannot be read.
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { whyUnseen } from "../../read/members/inherited.js";
import { spanOf } from "../../syntax/nodes.js";
import { quote } from "../../text/code.js";
import type { Warn } from "./warn.js";

export function warnOfUnresolved(target: Target, model: FileModel, warn: Warn): void {
  const { signature, options, parent, owner, fields, name } = target;
  const object = signature?.options;
  if (object?.unresolved !== undefined) {
    const what = `The keys of the options object of ${name}`;
    warn("unresolved", spanOf(object.node.type!), { what, reason: object.unresolved });
  }
  const lacking = object?.passedOver.filter((key) => !fields.some(({ option }) => option === key));
  if (object && lacking?.length) {
    warn("keysPassedOver", spanOf(object.node.type!), {
      name,
      keys: lacking.map(quote).join(", "),
    });
  }
  const takesFromParent =
    options.inherited ||
    fields.some(
      ({ requiredBy, inherited, option }) => requiredBy && !inherited && option === undefined,
    );
  const reason = parent && takesFromParent ? whyUnseen(owner, model) : undefined;
  if (reason !== undefined) {
    warn("unresolved", spanOf(parent!), { what: `The properties that ${name} inherits`, reason });
  }
}
