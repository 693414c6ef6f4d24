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

  create({ email, deliverBy, lines }: CreateOrderDto): Order {
    const prices = lines.map(({ product, count }) => count * this.prices.centsFor(product));
    const order = Order.builder()
      .orderID(this.orders.length + 1)
      .email(email)
      .totalCents(prices.reduce((sum, price) => sum + price))
      .deliverBy(deliverBy)
      .lines(lines)
      .build();
    this.orders.push(order);
    return order;
  }

  list(): readonly Order[] {
    return this.orders;
  }
}
