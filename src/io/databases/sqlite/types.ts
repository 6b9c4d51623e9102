import type { DataType } from "../../../runtime/data-type.js";
import { type DatabaseColumn, decimalOrText } from "../dialect.js";

/** What a declared type says that a column is for. SQLite itself lets any column hold any value. */
export function columnOf(name: string, declared: string): DatabaseColumn {
  // Text that looks like a number becomes one, unless the declared type has one of these words.
  const keepsText = !/INT/i.test(declared) && /CHAR|CLOB|TEXT|BLOB|^$/i.test(declared);
  const type = typeOf(declared.toUpperCase());
  const scale = type.kind === "decimal" ? type.scale : undefined;
  return { name, type, nullable: true, isUnicode: true, scale, digits: keepsText ? undefined : 15 };
}

function typeOf(declared: string): DataType {
  const [, precision, scale = "0"] =
    /^(?:DECIMAL|NUMERIC)[A-Z ]*\(\s*([1-9]\d*)\s*(?:,\s*(\d+)\s*)?\)/.exec(declared) ?? [];
  if (precision !== undefined) return decimalOrText(Math.max(Number(precision), Number(scale)), Number(scale));
  if (declared.includes("INT")) return { kind: "bigint" };
  if (declared.startsWith("BOOL")) return { kind: "boolean" };
  if (declared === "DATE") return { kind: "date" };
  if (/^TIMESTAMP(TZ| WITH TIME)/.test(declared)) return { kind: "timestamp" };
  if (/^(DATETIME|TIMESTAMP)/.test(declared)) return { kind: "timestamp_ntz" };
  if (/REAL|FLOA|DOUB/.test(declared)) return { kind: "double" };
  if (declared.includes("BLOB")) return { kind: "binary" };
  // With no hint, only its values can tell.
  return /CHAR|CLOB|TEXT/.test(declared) ? { kind: "string" } : { kind: "null" };
}

/** SQL for the sort of a value. */
export function sortOf(column: string): string {
  const isSafe = `${column} BETWEEN ${-Number.MAX_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`;
  return `CASE WHEN typeof(${column}) = 'integer' AND NOT ${isSafe} THEN 'large' ELSE typeof(${column}) END`;
}

/** The sorts that each type can be read from, in the order that the types are tried. */
const SORTS: readonly (readonly [DataType["kind"], readonly string[]])[] = [
  ["long", ["integer"]],
  ["bigint", ["integer", "large"]],
  ["double", ["integer", "real"]],
  ["string", ["integer", "large", "real", "text"]],
  ["binary", ["integer", "large", "real", "text", "blob"]],
];

/** The declared type if the sorts of value found suit it, and otherwise the narrowest that holds them all. */
export function typeHolding(declared: DataType, found: readonly string[]): DataType {
  const sorts = found.filter((sort) => sort !== "null");
  const areAmong = (allowed: readonly string[]): boolean => sorts.every((sort) => allowed.includes(sort));
  if (declared.kind === "null" && sorts.length === 0) return { kind: "string" };
  if (declared.kind === "boolean" && areAmong(["integer"])) return declared;
  if (declared.kind === "decimal" && !sorts.includes("blob")) return declared;
  if (/^(date|timestamp)/.test(declared.kind) && areAmong(["text"])) return declared;
  const fitting = SORTS.filter(([, allowed]) => areAmong(allowed)).map(([kind]) => kind);
  return declared.kind !== "bigint" && fitting.includes(declared.kind) ? declared : ({ kind: fitting[0] } as DataType);
}

const NAMES: Partial<Record<DataType["kind"], string>> = {
  boolean: "BOOLEAN",
  byte: "INTEGER",
  short: "INTEGER",
  int: "INTEGER",
  long: "INTEGER",
  bigint: "INTEGER",
  float: "REAL",
  double: "REAL",
  string: "TEXT",
  binary: "BLOB",
  date: "DATE",
  timestamp: "TIMESTAMPTZ",
  timestamp_ntz: "DATETIME",
  array: "TEXT",
  map: "TEXT",
  struct: "TEXT",
};

export function columnType(type: DataType): string | undefined {
  // The word TEXT stops SQLite from rounding the digits to a double.
  return type.kind === "decimal" ? `DECIMAL TEXT(${type.precision}, ${type.scale})` : NAMES[type.kind];
}
