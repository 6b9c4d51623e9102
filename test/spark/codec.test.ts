import { expect, test } from "vitest";
import { decode, encode } from "../../src/spark/protocol/codec.js";

// The bytes follow from the wire format: a tag is 8 times the field's number plus its wire type.
test.each([
  ["Limit", { limit: 150 }, "109601"],
  ["Limit", { limit: 0 }, "1000"],
  ["Offset", { offset: -2 }, "10feffffffffffffffff01"],
  ["Range", { start: -(2n ** 63n) }, "0880808080808080808001"],
  ["ToDF", { column_names: ["é", ""] }, "1202c3a91200"],
  ["DataType", { array: { element_type: { boolean: true }, contains_null: true } }, "a201060a021a001001"],
])("%s makes the round trip", (name, message, hex) => {
  expect(encode(name, message).toString("hex")).toBe(hex);
  expect(decode(name, Buffer.from(hex, "hex"))).toEqual(message);
});

test("fields that are not known are skipped, and a message that is cut short is refused", () => {
  const unknown = ["1801", "210000000000000000", "2a020102", "3500000000"].join("");
  expect(decode("Limit", Buffer.from(`${unknown}1007`, "hex"))).toEqual({ limit: 7 });
  expect(() => decode("ToDF", Buffer.from("1205c3", "hex"))).toThrow("cut short");
});
