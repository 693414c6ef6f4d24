/** Refuses a misspelt option, or one that belongs in the tsconfig entry, rather than ignore it. */
export function checkOptions(
  host: string,
  options: object,
  types: Readonly<Record<string, readonly string[]>>,
): void {
  for (const [name, value] of Object.entries(options)) {
    const allowed = Object.hasOwn(types, name) ? types[name] : undefined;
    if (allowed === undefined) {
      const known = Object.keys(types).join(" and ");
      throw new Error(
        `buildwright/${host} has no option "${name}"; it has ${known}. Options for builders go in the "buildwright/plugin" entry of the tsconfig.`,
      );
    }
    const type = Array.isArray(value) ? "array" : typeof value;
    if (value !== undefined && !allowed.includes(type)) {
      throw new Error(
        `The option "${name}" of buildwright/${host} must be of type ${allowed.join(" or ")}.`,
      );
    }
  }
}
