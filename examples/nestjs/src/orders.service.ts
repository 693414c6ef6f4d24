import { Injectable } from "@nestjs/common";
import { Builder } from "buildwright";
import { CreateOrderDto } from "./create-order.dto";
import { Order } from "./order";
import { PricesService } from "./prices.service";

/** Nest injects the constructor's parameters. A test can supply them through the builder. */
@Injectable()
@Builder
export class OrdersService {
  @Builder.Ignore private readonly orders: Order[] = [];

  constructor(private readonly prices: PricesService) {}

  create({ email, product, quantity }: CreateOrderDto): Order {
    const order = Order.builder()
      .id(this.orders.length + 1)
      .email(email)
      .cents(quantity * this.prices.centsFor(product))
      .note(`${quantity} x ${product}`)
      .build();
    this.orders.push(order);
    return order;
  }

  list(): readonly Order[] {
    return this.orders;
  }
}
