import assert from "node:assert/strict";
import { test } from "node:test";
import { NestFactory } from "@nestjs/core";
import { AppModule } from "../dist/app.module.js";
import { CreateOrderDto } from "../dist/create-order.dto.js";
import { JsonPipe } from "../dist/json.pipe.js";
import { serveOpenApi } from "../dist/openapi.js";
import { OrdersService } from "../dist/orders.service.js";

/** Gives a function that posts a body, or without one gets the path. */
async function serve(context) {
  const app = await NestFactory.create(AppModule, { logger: ["error"] });
  context.after(() => app.close());
  serveOpenApi(app);
  await app.listen(0, "127.0.0.1");
  const url = await app.getUrl();
  return async (path, body) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(
      url + path,
      body && { method: "POST", headers, body: JSON.stringify(body) },
    );
    return [response.status, await response.json()];
  };
}

test("an order is read, priced and written", async (context) => {
  const call = await serve(context);
  const request = {
    email: "ada@example.com",
    deliver_by: "2026-01-02 10:00:00+01",
    lines: [{ product: "coffee" }],
  };
  const order = {
    order_id: 1,
    total_cents: 320,
    status: "open",
    deliver_by: "2026-01-02T09:00:00.000Z",
    lines: [{ product: "coffee", count: 1 }],
  };
  assert.deepEqual(await call("/orders", request), [201, order]);
  assert.deepEqual(await call("/orders"), [200, [order]]);
});

test("a bad request gets 400, with the path of each problem", async (context) => {
  const call = await serve(context);
  const request = {
    email: "ada",
    lines: [{ product: "tea", count: 0 }, { product: "milk" }],
    free: true,
  };
  const problems = [
    { path: ["email"], message: "email must be an address" },
    { path: ["lines", 0, "count"], message: "lines[0].count must be 1 or more" },
    { path: ["lines", 1, "product"], message: 'lines[1].product must be "tea" or "coffee"' },
    { path: ["free"], message: "[*] is an unknown key" },
  ];
  assert.deepEqual(await call("/orders", request), [400, { problems }]);
});

test("the pipe lets no body through that it cannot check", () => {
  for (const metatype of [Object, Array, undefined]) {
    assert.throws(
      () => new JsonPipe().transform({}, { type: "body", metatype }),
      /cannot be read from JSON/,
    );
  }
});

test("the OpenAPI document is made from the classes", async (context) => {
  const call = await serve(context);
  const [, { paths, components }] = await call("/docs-json");
  const schemaAt = ({ $ref }) => components.schemas[$ref.split("/").at(-1)];
  const { requestBody, responses } = paths["/orders"].post;

  const request = schemaAt(requestBody.content["application/json"].schema);
  assert.deepEqual(request.required, ["email", "lines"]);
  assert.deepEqual(schemaAt(request.properties.lines.items).properties, {
    product: { type: "string", enum: ["tea", "coffee"] },
    count: { type: "number", nullable: true, description: "A whole number from 1 up." },
  });

  const response = schemaAt(responses[201].content["application/json"].schema);
  assert.deepEqual(response.required, ["order_id", "total_cents", "status", "lines"]);
  assert.deepEqual(response.properties.deliver_by, { type: "string", format: "date-time" });
  assert.equal(response.properties.email, undefined);
});

test("the service can be built with a stand-in for its dependency", () => {
  const orders = OrdersService.builder()
    .prices({ centsFor: () => 100 })
    .build();
  const request = CreateOrderDto.builder()
    .email("ada@example.com")
    .line((line) => line.product("tea").count(3))
    .build();
  assert.equal(orders.create(request).totalCents, 300);
});
