import assert from "node:assert/strict";
import { IntersectionType, OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import { Builder } from "buildwright";
import { plainToInstance } from "class-transformer";
import { IsEmail, IsInt, validateSync } from "class-validator";

@Builder
class CreateUser {
  @IsEmail() email!: string;
  @IsInt() age!: number;
  role: string = "member";
}

class Paging {
  @IsInt() page!: number;
}

@Builder({ include: ["email", "age", "role"], toBuilder: true })
class UpdateUser extends PartialType(CreateUser) {
  id!: number;
}

@Builder({ include: ["email"] })
class Login extends PickType(CreateUser, ["email"] as const) {}

@Builder({ include: ["age", "role"], fields: { role: { optional: true } } })
class Anonymous extends OmitType(CreateUser, ["email"] as const) {}

@Builder({ include: ["email", "page"] })
class Search extends IntersectionType(PickType(CreateUser, ["email"] as const), Paging) {}

const failing = (dto: object) => validateSync(dto).map(({ property }) => property);

const update = UpdateUser.builder().id(1).email("none").build();
assert.deepEqual(update, plainToInstance(UpdateUser, { id: 1, email: "none" }));
assert.deepEqual([update.role, failing(update)], ["member", ["email"]]);
assert.deepEqual(update.toBuilder().build(), update);
assert.equal(update.toBuilder().role("admin").build().email, "none");

assert.deepEqual({ ...Login.builder().email("a@example.com").build() }, { email: "a@example.com" });
assert.deepEqual({ ...Anonymous.builder().age(3).build() }, { age: 3, role: "member" });
assert.deepEqual(failing(Search.builder().email("a@example.com").page(0.5).build()), ["page"]);

export const mistakes = () => [
  // @ts-expect-error the email is required
  Login.builder().build(),
  // @ts-expect-error an age is a number
  UpdateUser.builder().age("3"),
  // @ts-expect-error it has been omitted
  Anonymous.builder().email("a@example.com"),
];
