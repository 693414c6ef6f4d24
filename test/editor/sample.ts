import { tsconfig } from "../support/project";

export const USER = `import { Builder, Singular } from "buildwright";
import { unused } from "./util.js";

@Builder({ toBuilder: true })
export class User {
  /** What friends call them. */
  name!: string;
  email!: string;
  role: string = "member";
  @Singular tags!: string[];
  #secret?: string;

  greet(  prefix:string ): string {
    return prefix + this.name + this.#secret;
  }
}

export const price$ = 1;
export const sample = User.builder().name("Sam").email("s").build();
`;
export const ADMIN = `import { Builder } from "buildwright";
import { User } from "./user.js";

@Builder
export class Admin extends User {
  level!: number;
}
`;
export const ORDER = `import { Builder, Singular } from "buildwright";

@Builder({ setterPrefix: "with", anyOf: [["note", "code"]] })
export class Order {
  note?: string;
  @Builder.Name("coupon") code?: string;
  @Singular("entry") lines!: string[];
  @Builder.Check((total) => total > 0) total: number = 1;
}
`;
export const MAIN = `import { Admin } from "./admin.js";
import { Order } from "./order.js";
import { User } from "./user.js";

export const ada = User.builder().name("Ada").email("a").tag("x").tags([]).clearTags().secret("s").build();
export const root = Admin.builder().level(1).name("Root").email("r").build();
export const order = Order.builder().withNote("n").coupon("c").withEntry("l").build();
export const { name } = ada;
export const both = [ada.name, ada.tags, order.note, order.code];
export const copy = User.builder().$set({ name: "Bo", email: "b" }).build();
`;
export const UTIL =
  "export const unused = 1;\nexport function helper(): number {\n  return 1;\n}\n";
export const FILES = {
  "src/user.ts": USER,
  "src/admin.ts": ADMIN,
  "src/order.ts": ORDER,
  "src/main.ts": MAIN,
  "src/util.ts": UTIL,
};

export const user = "src/user.ts";
export const order = "src/order.ts";
export const main = "src/main.ts";

/** What an earlier `buildwright typegen` left behind. */
export const STALE_TYPEGEN = {
  "src/user.buildwright.d.ts":
    'export {};\ndeclare module "./user.js" {\n  namespace User {\n    function builder(): 1;\n  }\n}\n',
};

export const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], ...options }, rest);
