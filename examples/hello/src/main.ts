import { Builder, Singular } from "buildwright";

@Builder
class User {
  readonly name!: string;
  readonly email!: string;
  readonly role: "member" | "admin" = "member";
  @Singular readonly tags!: string[];
}

console.log(User.builder().name("Ada").email("ada@example.com").tag("founder").build());
