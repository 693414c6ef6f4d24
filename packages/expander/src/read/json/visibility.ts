// Whether a field's value ends up in state that is not public, in the class or in an ancestor.
import type { Field } from "../../model/field.js";
import { passesOn } from "../../model/flow.js";
import type { Lookups } from "../../model/lookups.js";
import { inputOf, type Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { isPublic, membersNamed, parameterProperties } from "../../syntax/classes.js";
import { nameOf } from "../../syntax/nodes.js";
import { declaredMembers } from "../members/inherited.js";

function isPublicProperty(name: string, { owner }: Target, lookups: Lookups): boolean {
  if (name.startsWith("#")) return false;
  const parameters = parameterProperties(owner).filter((one) => nameOf(one.name) === name);
  const own = [...membersNamed(owner, name), ...parameters];
  if (own.length > 0) return own.every(isPublic);
  return declaredMembers(owner, lookups).find((member) => member.name === name)?.isPublic ?? true;
}

/** The properties of ancestors that get the value of a parameter, or of a key of one. */
function inheritedStorage(field: Field, { signature, owner }: Target, lookups: Lookups): string[] {
  if (!signature) return [];
  const { writes, forwarded } = signature.flow;
  const input = inputOf(field, signature);
  const written = writes.filter((write) => write.route === "parent" && passesOn(write, input));
  if (written.length > 0) return written.map(({ property }) => property);
  // A compiled parent's constructor cannot be read, so a property of the same name is taken for it.
  if (!forwarded.some((origin) => passesOn(origin, input))) return [];
  const names = declaredMembers(owner, lookups).map(({ name }) => name);
  return names.filter((name) => publicName(name) === field.key);
}

export function isHidden(field: Field, target: Target, lookups: Lookups): boolean {
  if (!field.isPublic) return true;
  if (field.accessor) return false;
  const storage =
    field.property === undefined ? inheritedStorage(field, target, lookups) : [field.property];
  return storage.length > 0 && !storage.some((name) => isPublicProperty(name, target, lookups));
}
