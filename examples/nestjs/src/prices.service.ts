import { Injectable } from "@nestjs/common";

@Injectable()
export class PricesService {
  centsFor(product: string): number {
    return product === "tea" ? 250 : 320;
  }
}
