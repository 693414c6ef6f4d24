import { Module, ValidationPipe } from "@nestjs/common";
import { APP_PIPE } from "@nestjs/core";
import { OrdersController } from "./orders.controller";
import { OrdersService } from "./orders.service";
import { PricesService } from "./prices.service";

@Module({
  controllers: [OrdersController],
  providers: [
    OrdersService,
    PricesService,
    { provide: APP_PIPE, useValue: new ValidationPipe({ transform: true }) },
  ],
})
export class AppModule {}
