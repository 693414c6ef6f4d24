import { Builder } from "builder-pattern";
import { defaults, enter, type User, type Values } from "./user.js";

let sequence = 0;

enter({
  other(values) {
    const builder = Builder<Values>();
    for (const key in values) builder[key](values[key]);
    return builder.build();
  },
  full: (index) =>
    Builder<User>()
      .id(index)
      .name("Ada")
      .email("ada@example.com")
      .age(36)
      .isActive(true)
      .role("admin")
      .build(),
  defaulted: (index) => Builder(defaults(++sequence)).name("Ada").age(index).build(),
});
