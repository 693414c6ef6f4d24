import { Injectable } from "@nestjs/common";

export type Product = "tea" | "coffee";

@Injectable()
export class PricesService {
  centsFor(product: Product): number {
    return product === "tea" ? 250 : 320;
  }
}
