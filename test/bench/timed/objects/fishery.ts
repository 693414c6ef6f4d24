import { Factory } from "fishery";
import { defaults, enter, type User, type Values } from "./user.js";

const users = Factory.define<User>(({ sequence }) => defaults(sequence));
const others = Factory.define<Values>(() => ({}));

enter({
  other: (values) => others.build(values),
  full: (index) =>
    users.build({
      id: index,
      name: "Ada",
      email: "ada@example.com",
      age: 36,
      isActive: true,
      role: "admin",
    }),
  defaulted: (index) => users.build({ name: "Ada", age: index }),
});
