import { createHash } from "node:crypto";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { readDatums } from "../../../src/runtime/columns/datum.js";
import { elementOf } from "../../../src/runtime/data-type.js";
import { planScan } from "../../../src/runtime/source.js";

/** One value as text. `spell` in fixtures/record.py does the same for pyarrow's. */
function spell(datum, type) {
  if (datum === null) return "null";
  switch (type.kind) {
    case "struct":
      return `[${type.fields.map((field, at) => spell(datum[at], field.type))}]`;
    case "array":
    case "map":
      return `[${datum.map((item) => spell(item, elementOf(type).type))}]`;
    case "float":
    case "double":
      return Number.isNaN(datum) ? "NaN" : Buffer.from(Float64Array.of(datum).buffer).reverse().toString("hex");
    case "string":
    case "binary":
      return Buffer.from(datum).toString("hex");
    default:
      return String(datum);
  }
}

export function splitsOf(source, fields, more = {}) {
  return source[planScan]({ schema: fields, columns: fields, timeZone: "UTC", caseSensitive: false, ...more });
}

/** Each column's values, as the engine holds them. */
export async function datumsOf(source, fields, more = {}) {
  const columns = fields.map(() => []);
  for (const { reader, spec } of await splitsOf(source, fields, more)) {
    for await (const batch of reader.read(structuredClone(spec), {})) {
      fields.forEach(({ type }, at) => columns[at].push(...readDatums(batch.columns[at], 0, batch.length, type)));
    }
  }
  return columns;
}

export function digestOfColumns(fields, columns) {
  const text = fields.map(({ name, type }, at) => `${name}:${columns[at].map((datum) => spell(datum, type))}`);
  return `${columns[0].length} rows, ${createHash("sha256").update(text.join("\n")).digest("hex").slice(0, 16)}`;
}

/** A digest of all that a file holds, read with the schema in its footer. */
export async function digestOf(input) {
  const { fields, source } = await inferSchema(input, { format: "parquet" });
  return digestOfColumns(fields, await datumsOf(source, fields));
}
