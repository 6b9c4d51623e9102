import fc from "fast-check";

const text = fc.oneof(fc.string({ maxLength: 20 }), fc.string({ unit: "grapheme", maxLength: 4 }));
const instant = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
const wholeBelow = (limit) => fc.integer({ min: -limit, max: limit - 1 });

const SCALARS = {
  boolean: fc.boolean(),
  byte: wholeBelow(2 ** 7),
  short: wholeBelow(2 ** 15),
  int: wholeBelow(2 ** 31),
  long: fc.maxSafeInteger(),
  bigint: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  float: fc.float(),
  double: fc.double(),
  string: text,
  binary: fc.uint8Array({ maxLength: 5 }),
  date: instant.map((date) => date.toISOString().slice(0, 10)),
  timestamp: instant,
  timestamp_ntz: instant.map((date) => `${date.toISOString().slice(0, 23)}001`),
};

const scalarType = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...Object.keys(SCALARS)).map((kind) => ({ kind })) },
  {
    weight: 1,
    arbitrary: fc.integer({ min: 3, max: 38 }).map((precision) => ({ kind: "decimal", precision, scale: 2 })),
  },
);

function fieldsOf(depth) {
  const name = fc.constantFrom("a", "b c", "é", "`", "__proto__", "constructor");
  const field = fc.record({ name, type: typeOf(depth), nullable: fc.boolean() }, { noNullPrototype: true });
  return fc.uniqueArray(field, { selector: ({ name }) => name, minLength: 1, maxLength: 3 });
}

function typeOf(depth) {
  if (depth === 0) return scalarType;
  const key = fc.constantFrom({ kind: "string" }, { kind: "int" }, { kind: "date" });
  return fc.oneof(
    scalarType,
    fc
      .tuple(typeOf(depth - 1), fc.boolean())
      .map(([element, containsNull]) => ({ kind: "array", element, containsNull })),
    fc
      .tuple(key, typeOf(depth - 1), fc.boolean())
      .map(([key, value, valueContainsNull]) => ({ kind: "map", key, value, valueContainsNull })),
    fieldsOf(depth - 1).map((fields) => ({ kind: "struct", fields })),
  );
}

function valueOf(type, nullable) {
  if (nullable) return fc.option(valueOf(type, false), { freq: 4 });
  switch (type.kind) {
    case "decimal":
      return fc.bigInt(1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n).map((unscaled) => {
        const digits = String(unscaled).replace("-", "").padStart(3, "0");
        return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
      });
    case "array":
      return fc.array(valueOf(type.element, type.containsNull), { maxLength: 3 });
    case "map":
      return fc
        .array(fc.tuple(valueOf(type.key, false), valueOf(type.value, type.valueContainsNull)), { maxLength: 3 })
        .map((entries) => new Map(entries));
    case "struct":
      return fc
        .tuple(...type.fields.map((field) => valueOf(field.type, field.nullable)))
        .map((values) => Object.fromEntries(values.map((value, at) => [type.fields[at].name, value])));
    default:
      return SCALARS[type.kind];
  }
}

/** Random nested schemas, each with rows that fit it. */
export const tables = fieldsOf(3).chain((fields) =>
  fc
    .array(valueOf({ kind: "struct", fields }, false), { maxLength: 20, size: "max" })
    .map((rows) => ({ fields, rows })),
);
