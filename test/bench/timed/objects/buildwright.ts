import { builderOf } from "buildwright";
import { defaults, enter, type User, type Values } from "./user.js";

const aUser = builderOf<User>({ persistent: true }).$defaults(defaults);

enter({
  other(values) {
    const builder = builderOf<Values>();
    for (const key in values) builder[key](values[key]);
    return builder.build();
  },
  full: (index) =>
    builderOf<User>()
      .id(index)
      .name("Ada")
      .email("ada@example.com")
      .age(36)
      .isActive(true)
      .role("admin")
      .build(),
  defaulted: (index) => aUser.name("Ada").age(index).build(),
});
