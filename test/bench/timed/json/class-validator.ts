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

class PlainOrder {
  @IsNumber() id!: number;
  @IsIn(["open", "paid"]) status!: "open" | "paid";
  @IsOptional() @IsString() note?: string;
  @IsObject() @ValidateNested() @Type(() => Customer) customer!: Customer;
  @IsObject() @ValidateNested() @Type(() => Address) address!: Address;
  @IsArray() @ValidateNested() @Type(() => Line) lines!: Line[];
}

class Order extends PlainOrder {
  @IsDate() @Type(() => Date) placed!: Date;
}

function read(Class: typeof PlainOrder, input: unknown): PlainOrder {
  const order = plainToInstance(Class, input);
  const errors = validateSync(order);
  if (errors.length > 0) throw new Error(errors.join());
  return order;
}

enter({ dated: (input) => read(Order, input), plain: (input) => read(PlainOrder, input) });
