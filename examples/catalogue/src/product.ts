import { Builder, Singular } from "buildwright";

@Builder({ toBuilder: true })
export class Product {
  readonly name!: string;
  readonly cents!: number;
  readonly category!: string;
  readonly shipping: "parcel" | "freight" | "download" = "parcel";
  @Singular readonly tags!: ReadonlySet<string>;
  @Singular readonly attributes!: Readonly<Record<string, string>>;

  toString(): string {
    const details = [
      ...this.tags,
      ...Object.entries(this.attributes).map(([key, value]) => `${key}=${value}`),
    ];
    return `${this.category}/${this.name} ${(this.cents / 100).toFixed(2)} by ${this.shipping} [${details.join(", ")}]`;
  }
}

// A preset that is generic in `Missing` fits any point of a chain, and what it sets stops being missing.
export const furniture = <Missing>(product: Product.Builder<Missing>) =>
  product.category("furniture").shipping("freight");
export const ebook = <Missing>(product: Product.Builder<Missing>) =>
  product.category("books").shipping("download").attribute("format", "epub");
