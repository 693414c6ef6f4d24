import { Body, Controller, Get, Post } from "@nestjs/common";
import { CreateOrderDto } from "./create-order.dto";
import { Order } from "./order";
import { OrdersService } from "./orders.service";

@Controller("orders")
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Post()
  create(@Body() request: CreateOrderDto): Order {
    return this.orders.create(request);
  }

  @Get()
  list(): readonly Order[] {
    return this.orders.list();
  }
}
