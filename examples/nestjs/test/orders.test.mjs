import assert from "node:assert/strict";
import { test } from "node:test";
import { NestFactory } from "@nestjs/core";
import { AppModule } from "../dist/app.module.js";
import { CreateOrderDto } from "../dist/create-order.dto.js";
import { OrdersService } from "../dist/orders.service.js";

const request = CreateOrderDto.builder().email("ada@example.com").product("tea");

async function serve(context) {
  const app = await NestFactory.create(AppModule, { logger: ["error"] });
  context.after(() => app.close());
  await app.listen(0, "127.0.0.1");
  const url = `${await app.getUrl()}/orders`;
  return (body) =>
    fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
}

test("an order is priced by the injected service", async (context) => {
  const post = await serve(context);
  const response = await post({ email: "ada@example.com", product: "coffee" });
  assert.deepEqual(await response.json(), {
    id: 1,
    email: "ada@example.com",
    cents: 320,
    status: "open",
    notes: ["1 x coffee"],
  });
});

test("class-validator refuses a bad request", async (context) => {
  const post = await serve(context);
  const response = await post(request.$clone().email("ada").quantity(0).build());
  assert.equal(response.status, 400);
  assert.deepEqual((await response.json()).message, [
    "email must be an email",
    "quantity must not be less than 1",
  ]);
});

test("the service can be built with a stand-in for its dependency", () => {
  const orders = OrdersService.builder()
    .prices({ centsFor: () => 100 })
    .build();
  assert.equal(orders.create(request.$clone().quantity(3).build()).cents, 300);
});
