import fc from "fast-check";
import { elementOf } from "../../../src/runtime/data-type.js";
import { toDataType } from "../../../src/schema/ddl.js";

export const SCALAR_TYPES = [
  ...["boolean", "byte", "short", "int", "long", "bigint", "float", "double", "string", "binary"].map((kind) => ({
    kind,
  })),
  ...["date", "timestamp", "timestamp_ntz", "decimal(9,2)", "decimal(15,2)", "decimal(18,0)", "decimal(19,4)"].map(
    toDataType,
  ),
  ...["decimal(38,10)", "interval year to month", "interval day to second"].map(toDataType),
];

export const anyTyped = fc.letrec((tie) => ({
  typed: fc.record({ type: tie("type"), nullable: fc.boolean() }),
  type: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCALAR_TYPES),
    tie("typed").map(({ type, nullable }) => ({ kind: "array", element: type, containsNull: nullable })),
    fc
      .tuple(fc.constantFrom({ kind: "int" }, { kind: "string" }), tie("typed"))
      .map(([key, { type, nullable }]) => ({ kind: "map", key, value: type, valueContainsNull: nullable })),
    fc
      .array(tie("typed"), { minLength: 1, maxLength: 3 })
      .map((members) => ({ kind: "struct", fields: named(members) })),
  ),
})).typed;

export function named(members) {
  return members.map((typed, at) => ({ name: `c${at}`, ...typed }));
}

export function datumOf({ type, nullable }) {
  return nullable ? fc.option(presentDatum(type), { freq: 4 }) : presentDatum(type);
}

function presentDatum(type) {
  const signed = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
  const within = (most) => fc.bigInt({ min: -most, max: most });
  switch (type.kind) {
    case "boolean":
      return fc.boolean();
    case "byte":
      return signed(8);
    case "short":
      return signed(16);
    case "int":
    case "year_month_interval":
      return signed(32);
    case "long":
      return fc.maxSafeInteger();
    case "bigint":
    case "day_time_interval":
      return fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
    case "float":
      return fc.float();
    case "double":
      return fc.double();
    case "decimal":
      return within(10n ** BigInt(type.precision) - 1n);
    case "date":
      return fc.integer({ min: -719_162, max: 2_932_896 });
    case "timestamp":
    case "timestamp_ntz":
      return fc.bigInt({ min: -62_135_596_800_000_000n, max: 253_402_300_799_999_999n });
    case "string":
      return fc
        .tuple(fc.constantFrom("", "", "p".repeat(62), "é".repeat(40)), fc.string({ unit: "binary", maxLength: 3 }))
        .map((parts) => parts.join(""));
    case "binary":
      return fc.uint8Array({ maxLength: 5 });
    case "struct":
      return fc.tuple(...type.fields.map(datumOf));
    case "map":
      return fc.uniqueArray(datumOf(elementOf(type)), { maxLength: 3, selector: ([key]) => key });
    default:
      return fc.array(datumOf(elementOf(type)), { maxLength: 3 });
  }
}
