import { Builder } from "buildwright";
import { IsEmail, IsIn, IsInt, Min } from "class-validator";

/** Nest fills this from a request. Other code, such as a test, uses the builder. */
@Builder
export class CreateOrderDto {
  @IsEmail()
  readonly email!: string;

  @IsIn(["tea", "coffee"])
  readonly product!: string;

  @IsInt()
  @Min(1)
  readonly quantity: number = 1;
}
