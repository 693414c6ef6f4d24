import { Module } from "@nestjs/common";
import { APP_PIPE } from "@nestjs/core";
import { JsonPipe } from "./json.pipe";
import { OrdersController } from "./orders.controller";
import { OrdersService } from "./orders.service";
import { PricesService } from "./prices.service";

@Module({
  controllers: [OrdersController],
  providers: [OrdersService, PricesService, { provide: APP_PIPE, useClass: JsonPipe }],
})
export class AppModule {}
