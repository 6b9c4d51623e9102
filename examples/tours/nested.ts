import { deepEqual } from "node:assert/strict";
import { arrayContains, col, createMap, explode, size, split, struct } from "flintset";
import { sales } from "./sales.js";

// Structs
const lines = sales.select(struct(col("invoice"), col("quantity")).alias("line"));
deepEqual(await lines.first(), { line: { invoice: "A1", quantity: 6 } });
deepEqual(await lines.select("line.quantity").first(), { quantity: 6 });
deepEqual(await lines.select("line.*").first(), { invoice: "A1", quantity: 6 });

// Arrays
const words = sales.select((c) => ({ words: split(c.item, " ") }));
const facts = words.select((c) => ({
  first: c.words.getItem(0),
  count: size(c.words),
  isWhite: arrayContains(c.words, "WHITE"),
}));
deepEqual(await facts.first(), { first: "WHITE", count: 3, isWhite: true });
deepEqual(await words.selectExpr("transform(words, word -> length(word)) AS lengths").first(), { lengths: [5, 5, 7] });
deepEqual(await words.select((c) => ({ word: explode(c.words) })).take(2), [{ word: "WHITE" }, { word: "METAL" }]);

// Maps
const prices = sales.select((c) => ({ prices: createMap(c.invoice, c.price) }));
deepEqual(await prices.first(), { prices: new Map([["A1", 3.5]]) });
deepEqual(await prices.select(explode(col("prices"))).first(), { key: "A1", value: 3.5 });
