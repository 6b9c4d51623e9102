import { deepEqual } from "node:assert/strict";
import { fromJson, fromRows, getJsonObject, type Int, schemaOf, toJson } from "flintset";

interface Order {
  id: Int;
  tags: string[];
}

const messages = fromRows([{ text: '{"id": 7, "tags": ["gift", "rush"]}' }], schemaOf<{ text: string }>());

deepEqual(await messages.select((c) => ({ tag: getJsonObject(c.text, "$.tags[1]") })).first(), { tag: "rush" });

// Text may be anything, so every part of the result is nullable.
const orders = messages.select((c) => ({ order: fromJson(c.text, schemaOf<Order>()) }));
deepEqual(await orders.select("order.*").first(), { id: 7, tags: ["gift", "rush"] });
deepEqual(await orders.select((c) => ({ text: toJson(c.order) })).first(), { text: '{"id":7,"tags":["gift","rush"]}' });
