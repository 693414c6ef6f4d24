import "reflect-metadata";
import { plainToInstance, Type } from "class-transformer";
import {
  IsArray,
  IsBoolean,
  IsDate,
  IsIn,
  IsNumber,
  IsObject,
  IsOptional,
  IsString,
  ValidateNested,
  validateSync,
} from "class-validator";
import { enter } from "./order.js";

class Customer {
  @IsString() name!: string;
  @IsString() email!: string;
  @IsBoolean() isMember!: boolean;
}

class Address {
  @IsString() street!: string;
  @IsString() city!: string;
  @IsString() zip!: string;
  @IsString() country!: string;
}

class Line {
  @IsString() product!: string;
  @IsNumber() count!: number;
  @IsNumber() price!: number;
}

class Order {
  @IsNumber() id!: number;
  @IsIn(["open", "paid"]) status!: "open" | "paid";
  @IsDate() @Type(() => Date) placed!: Date;
  @IsOptional() @IsString() note?: string;
  @IsObject() @ValidateNested() @Type(() => Customer) customer!: Customer;
  @IsObject() @ValidateNested() @Type(() => Address) address!: Address;
  @IsArray() @ValidateNested() @Type(() => Line) lines!: Line[];
}

enter((input) => {
  const order = plainToInstance(Order, input);
  const errors = validateSync(order);
  if (errors.length > 0) throw new Error(errors.join());
  return order;
});
