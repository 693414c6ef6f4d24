import { Builder, Singular } from "buildwright";

@Builder
export class Parcel {
  readonly contents!: string;
  /** The weight with its packaging. */
  readonly grams!: number;
  readonly fragile: boolean = false;
}

@Builder({ toBuilder: true })
export class Shipment {
  readonly destination!: string;
  readonly service: "standard" | "express" = "standard";
  @Singular @Builder.Nested readonly parcels!: readonly Parcel[];

  describe(): string {
    const grams = this.parcels.reduce((sum, parcel) => sum + parcel.grams, 0);
    const care = this.parcels.some((parcel) => parcel.fragile) ? ", fragile" : "";
    return `${this.service} to ${this.destination}: ${this.parcels.length} parcels, ${grams} g${care}`;
  }
}
