// Classes of ten fields as applications have them, with @Builder and with a builder by hand.

export interface Entity {
  name: string;
  required: string[];
  optional: string[];
  defaulted: string[];
}

/** Six fields are required, two are optional and two have a default. */
function entity(name: string, fields: string): Entity {
  const names = fields.split(" ");
  return {
    name,
    required: names.slice(0, 6),
    optional: names.slice(6, 8),
    defaulted: names.slice(8),
  };
}

export const ENTITIES: Entity[] = [
  entity("User", "id name email password role createdAt phone avatar visits credit"),
  entity("Order", "id customer address currency total status coupon note discount tax"),
  entity("Product", "sku title price brand category weight color image stock rating"),
  entity("Invoice", "number issuer payer amount dueDate account memo paidAt fee reminders"),
  entity("Article", "slug title author body language section summary cover views likes"),
  entity("Address", "name street city zip region country company phone floor uses"),
  entity("Ticket", "key subject reporter project kind openedAt assignee label priority votes"),
  entity("Booking", "code guest hotel room checkIn checkOut request voucher children pets"),
  entity("Payment", "id orderId method amount currency payer receipt error fee attempts"),
  entity("Job", "id queue handler payload owner runAt cron lockedBy retries delay"),
  entity("Vehicle", "vin make model year plate owner color garage mileage repairs"),
];

function properties({ required, optional, defaulted }: Entity): string {
  return [
    ...required.map((field) => `${field}!: string;`),
    ...optional.map((field) => `${field}?: string;`),
    ...defaulted.map((field) => `${field} = 0;`),
  ].join("\n  ");
}

export function annotated(entity: Entity): string {
  return `import { Builder } from "buildwright";

@Builder
export class ${entity.name} {
  ${properties(entity)}
}
`;
}

/** Its builder checks the required fields in one condition, and leaves defaults to the class. */
export function handWritten(entity: Entity): string {
  const { name, required } = entity;
  const others = [...entity.optional, ...entity.defaulted];
  const members = [...required, ...others].map(
    (field) => `private _${field}?: ${name}["${field}"];
  ${field}(value: ${name}["${field}"]) { this._${field} = value; return this; }`,
  );
  const isMissing = required.map((field) => `this._${field} === undefined`).join(" || ");
  const steps = [
    `if (${isMissing}) throw new Error("${name} lacks a required field");`,
    `const made = new ${name}();`,
    ...required.map((field) => `made.${field} = this._${field};`),
    ...others.map((field) => `if (this._${field} !== undefined) made.${field} = this._${field};`),
  ];
  return `export class ${name} {
  ${properties(entity)}
  static builder() { return new ${name}Builder(); }
}

export class ${name}Builder {
  ${members.join("\n  ")}
  build() {
    ${steps.join("\n    ")}
    return made;
  }
}
`;
}

/** An expression that builds one, with an optional field and a default left unset. */
export function chain({ name, required, optional, defaulted }: Entity): string {
  const texts = [...required, optional[0]].map((field) => `.${field}("some ${field}")`);
  return `${name}.builder()${texts.join("")}.${defaulted[0]}(1).build()`;
}
