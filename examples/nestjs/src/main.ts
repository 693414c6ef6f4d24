import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app.module";
import { serveOpenApi } from "./openapi";

async function start(): Promise<void> {
  const app = await NestFactory.create(AppModule);
  serveOpenApi(app);
  await app.listen(process.env.PORT ?? 3000, "127.0.0.1");
}

void start();
