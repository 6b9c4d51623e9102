import { deepEqual } from "node:assert/strict";
import { col, when } from "flintset";
import { sales } from "./sales.js";

// A condition is a value. It is checked against each Dataset that it meets.
const isDear = col("price").gt(10).or(col("item").contains("LANTERN"));
deepEqual(await sales.where(isDear).select("invoice").collect(), [{ invoice: "A1" }, { invoice: "B2" }]);

// Logic has three values: for the sale with no item, it is not known whether it is dear.
deepEqual(await sales.select(isDear.alias("dear")).collect(), [
  { dear: true },
  { dear: false },
  { dear: true },
  { dear: null },
]);
deepEqual(await sales.where((c) => c.item.notEqual("POSTAGE")).count(), 2);
deepEqual(await sales.where((c) => c.item.eqNullSafe("POSTAGE").not()).count(), 3);

const kinds = sales.select((c) => ({
  kind: when(c.quantity.lt(0), "return").when(c.invoice.isin("A1", "A2"), "shop").otherwise("other"),
}));
deepEqual(
  (await kinds.collect()).map((row) => row.kind),
  ["shop", "shop", "other", "return"],
);
