import { Shipment } from "./shipment.js";

const shipment = Shipment.builder()
  .destination("Lisbon")
  .parcel((parcel) => parcel.contents("books").grams(1200))
  .parcel((parcel) => parcel.contents("teapot").grams(650).fragile(true))
  .build();

console.log(shipment.describe());
console.log(shipment.toBuilder().service("express").build().describe());
