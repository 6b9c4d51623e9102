import { type DataType, elementOf, type Field, type Typed, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { SPARK_TYPE } from "./arrow-types.js";

const PLAIN_TYPES = {
  null: "null",
  boolean: "boolean",
  byte: "int",
  short: "int",
  int: "int",
  long: "long",
  bigint: "long",
  float: "float",
  double: "double",
  string: "string",
  binary: "bytes",
  date: { type: "int", logicalType: "date" },
  timestamp: { type: "long", logicalType: "timestamp-micros" },
  timestamp_ntz: { type: "long", logicalType: "local-timestamp-micros" },
} as const;

/** Whether a value is written as a union of its type and null, in that order. */
export function isOptional({ type, nullable }: Typed): boolean {
  return nullable && type.kind !== "null";
}

/** The schema of a file of these columns, as JSON. */
export function writtenSchema(fields: readonly Field[]): string {
  let records = 0;
  const typed = (value: Typed, path: string): unknown =>
    isOptional(value) ? [schemaOf(value.type, path), "null"] : schemaOf(value.type, path);
  const record = (name: string, members: readonly Field[], prefix: string): unknown => ({
    type: "record",
    name,
    fields: members.map((member) => ({
      name: checkedName(member.name, prefix),
      type: typed(member, prefix + member.name),
    })),
  });

  function schemaOf(type: DataType, path: string): unknown {
    switch (type.kind) {
      case "decimal":
        return { type: "bytes", logicalType: "decimal", precision: type.precision, scale: type.scale };
      case "year_month_interval":
      case "day_time_interval":
        return { type: type.kind === "year_month_interval" ? "int" : "long", [SPARK_TYPE]: typeName(type) };
      case "array":
        return { type: "array", items: typed(elementOf(type), `${path}[]`) };
      case "map":
        if (type.key.kind === "string")
          return { type: "map", values: typed({ type: type.value, nullable: type.valueContainsNull }, `${path}[]`) };
        throw new FlintsetError(
          "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
          `Avro cannot hold '${path}', a map whose keys are not strings`,
          {
            advice: "Cast its keys, or write its mapEntries.",
          },
        );
      case "struct":
        return record(`record${++records}`, type.fields, `${path}.`);
      default:
        return PLAIN_TYPES[type.kind];
    }
  }
  return JSON.stringify(record("topLevelRecord", fields, ""));
}

/** The specification allows only ASCII, but Java's library, and so Spark, takes any letter. */
function checkedName(name: string, prefix: string): string {
  if (/^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name)) return name;
  throw new FlintsetError("INVALID_COLUMN_NAME_AS_PATH", `Avro cannot hold a column called '${prefix}${name}'`, {
    advice: "Rename it, using only letters, digits and underscores, and no digit first.",
  });
}
