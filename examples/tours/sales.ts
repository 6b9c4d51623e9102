import { fromRows, type Int, schemaOf } from "flintset";

export interface Sale {
  invoice: string;
  item: string | null;
  quantity: Int;
  price: number;
  soldAt: Date;
}

/** The made-up table that the tours share. */
export const sales = fromRows(
  [
    { invoice: "A1", item: "WHITE METAL LANTERN", quantity: 6, price: 3.5, soldAt: new Date("2010-12-01T08:26:00Z") },
    { invoice: "A1", item: "RED MUG", quantity: 2, price: 1.25, soldAt: new Date("2010-12-01T08:26:00Z") },
    { invoice: "B2", item: "POSTAGE", quantity: 1, price: 18, soldAt: new Date("2010-12-02T23:30:00Z") },
    { invoice: "C3", item: null, quantity: -4, price: 2.5, soldAt: new Date("2011-01-31T12:00:00Z") },
  ],
  schemaOf<Sale>(),
);
