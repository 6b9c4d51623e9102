import { deepEqual } from "node:assert/strict";
import { coalesce, count, descNullsFirst } from "flintset";
import { sales } from "./sales.js";

// `item` is `string | null`. After any of these it is `string`, so the compiler lets us read its length.
const dropped = await sales.na.drop().collect();
const filled = await sales.na.fill({ item: "?" }).collect();
const filtered = await sales.where((c) => c.item.isNotNull()).collect();
deepEqual(
  dropped.map((row) => row.item.length),
  [19, 7, 7],
);
deepEqual(
  filled.map((row) => row.item.length),
  [19, 7, 7, 1],
);
deepEqual(
  filtered.map((row) => row.item.length),
  [19, 7, 7],
);

const last = sales.orderBy(descNullsFirst("item"));
deepEqual(await last.select((c) => ({ label: coalesce(c.item, c.invoice) })).first(), { label: "C3" });
deepEqual(await sales.agg((c) => ({ rows: count(), items: count(c.item) })).first(), { rows: 4, items: 3 });
