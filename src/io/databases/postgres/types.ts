import type { DataType } from "../../../runtime/data-type.js";
import { type Cell, type DatabaseColumn, decimalOrText } from "../dialect.js";

// The object identifiers of built-in types are fixed, in pg_type.dat.
const [BYTEA, FLOAT4, FLOAT8, NUMERIC, BOOL, TEXT, VARCHAR] = [17, 700, 701, 1700, 16, 25, 1043];
const KINDS: Readonly<Record<number, DataType["kind"]>> = {
  [BOOL]: "boolean",
  [BYTEA]: "binary",
  20: "bigint",
  21: "short",
  23: "int",
  [TEXT]: "string",
  [VARCHAR]: "string",
  [FLOAT4]: "float",
  [FLOAT8]: "double",
  1082: "date",
  1114: "timestamp_ntz",
  1184: "timestamp",
};
/** Each array type's element. */
const ELEMENTS: Readonly<Record<number, number>> = {
  1000: BOOL,
  1005: 21,
  1007: 23,
  1009: TEXT,
  1015: VARCHAR,
  1016: 20,
  1021: FLOAT4,
  1022: FLOAT8,
  1115: 1114,
  1182: 1082,
  1185: 1184,
  1231: NUMERIC,
  2951: 2950,
};
/** A type modifier counts the four bytes of a value's header. */
const HEADER = 4;

/** A type that we lack is read as its text. */
export function columnOf(oid: number, modifier: number): Omit<DatabaseColumn, "name" | "nullable"> {
  if (oid in ELEMENTS) {
    return {
      type: { kind: "array", element: columnOf(ELEMENTS[oid], modifier).type, containsNull: true },
      isOpaque: true,
    };
  }
  if (oid === NUMERIC && modifier >= HEADER) {
    // The scale is 11 bits with a sign, and may be more than the precision.
    const [precision, scale] = [(modifier - HEADER) >> 16, ((modifier - HEADER) << 21) >> 21];
    const type = decimalOrText(Math.max(precision - Math.min(0, scale), scale), Math.max(0, scale));
    return { type, scale, isOpaque: type.kind === "string" };
  }
  const kind = KINDS[oid];
  if (kind === undefined) return { type: { kind: "string" }, isOpaque: true };
  const scale = kind.startsWith("timestamp") && modifier >= 0 ? modifier : undefined;
  return { type: { kind } as DataType, scale, digits: kind === "double" ? 15 : undefined };
}

/** Takes the place of the driver's parsers, which round, and shift dates by the process's zone. */
export function getTypeParser(oid: number): (text: string) => Cell {
  if (oid === BYTEA) return (text) => Buffer.from(text.slice(2), "hex");
  if (oid === FLOAT4) return (text) => Math.fround(Number(text));
  if (oid === BOOL) return (text) => (text === "t" ? "true" : "false");
  return oid === FLOAT8 || KINDS[oid] === "int" ? Number : String;
}

const NAMES: Partial<Record<DataType["kind"], string>> = {
  boolean: "boolean",
  byte: "smallint",
  short: "smallint",
  int: "integer",
  long: "bigint",
  bigint: "bigint",
  float: "real",
  double: "double precision",
  string: "text",
  binary: "bytea",
  date: "date",
  timestamp: "timestamptz",
  timestamp_ntz: "timestamp",
  array: "json",
  map: "json",
  struct: "json",
};

export function columnType(type: DataType): string | undefined {
  return type.kind === "decimal" ? `numeric(${type.precision}, ${type.scale})` : NAMES[type.kind];
}
