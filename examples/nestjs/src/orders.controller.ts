import { Body, Controller, Get, Post } from "@nestjs/common";
import { CreateOrderDto } from "./create-order.dto";
import { Answers, Takes } from "./openapi";
import { Order } from "./order";
import { OrdersService } from "./orders.service";

@Controller("orders")
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Post()
  @Takes(CreateOrderDto)
  @Answers(201, Order)
  create(@Body() request: CreateOrderDto): Order {
    return this.orders.create(request);
  }

  @Get()
  @Answers(200, [Order])
  list(): readonly Order[] {
    return this.orders.list();
  }
}
