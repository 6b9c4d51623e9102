import { type DataType, type Field, type SimpleKind, typeName } from "../runtime/data-type.js";
import { arrayType, mapType, STRING, structType } from "./data-types.js";
import { DdlScanner } from "./ddl-scanner.js";
import { checkedDecimal, typedOf, MAX_DEPTH } from "./schema.js";

const SIMPLE_KINDS = new Map<string, SimpleKind | "string">([
  ["void", "null"],
  ["boolean", "boolean"],
  ["tinyint", "byte"],
  ["byte", "byte"],
  ["smallint", "short"],
  ["short", "short"],
  ["int", "int"],
  ["integer", "int"],
  ["long", "long"],
  ["bigint", "bigint"],
  ["float", "float"],
  ["real", "float"],
  ["double", "double"],
  ["string", "string"],
  ["binary", "binary"],
  ["date", "date"],
  ["timestamp", "timestamp"],
  ["timestamp_ltz", "timestamp"],
  ["timestamp_ntz", "timestamp_ntz"],
]);

const INTERVAL_UNITS = [
  { kind: "year_month_interval", units: ["year", "month"] },
  { kind: "day_time_interval", units: ["day", "hour", "minute", "second"] },
];

const DEFAULT_PRECISION = 10;

/** The type that a `cast` names: DDL text, a member of `t`, or a Schema. */
export function toDataType(to: unknown): DataType {
  return typeof to === "string" ? parseWhole(to, parseType) : typedOf(to).type;
}

/** Reads a type from the middle of a text. `end` is just after its last character. */
export function parseTypeAt(text: string, offset: number): { type: DataType; end: number } {
  const scanner = new DdlScanner(text, offset);
  return { type: parseType(scanner), end: scanner.end };
}

/** The columns of `a INT NOT NULL, b STRING`, or of `STRUCT<a: INT NOT NULL, b: STRING>`. */
export function parseSchema(ddl: string): Field[] {
  return parseWhole(ddl, (scanner) => {
    if (scanner.accept("struct") && scanner.accept("<")) return parseStructBody(scanner);
    scanner.end = 0;
    return parseFields(scanner);
  });
}

/** A type, or a list of columns as a struct: what `from_json` takes. */
export function parseTypeOrSchema(ddl: string): DataType {
  try {
    return toDataType(ddl);
  } catch (error) {
    // Of the two failures, report the one for what the text looks like.
    if (/^\s*\w+\s*[<(]/.test(ddl)) throw error;
    return structType(parseSchema(ddl));
  }
}

/** DDL that parses back to the type, but for what DDL cannot say: unions of strings, and elements that are never null. */
export function ddlOf(type: DataType): string {
  switch (type.kind) {
    case "long":
      return "LONG";
    case "array":
      return `ARRAY<${ddlOf(type.element)}>`;
    case "map":
      return `MAP<${ddlOf(type.key)}, ${ddlOf(type.value)}>`;
    case "struct": {
      const fields = type.fields.map(
        (field) => `\`${field.name.replaceAll("`", "``")}\`: ${ddlOf(field.type)}${field.nullable ? "" : " NOT NULL"}`,
      );
      return `STRUCT<${fields.join(", ")}>`;
    }
    default:
      return typeName(type).toUpperCase();
  }
}

function parseWhole<Result>(text: string, parse: (scanner: DdlScanner) => Result): Result {
  const scanner = new DdlScanner(text, 0);
  const result = parse(scanner);
  scanner.expectEnd();
  return result;
}

function parseType(scanner: DdlScanner, depth = 0): DataType {
  const start = scanner.nextStart();
  if (depth > MAX_DEPTH)
    throw scanner.error("FAILED_TO_PARSE_TOO_COMPLEX", `a type is nested more than ${MAX_DEPTH} deep`, start);
  const word = scanner.word("a type");
  const kind = SIMPLE_KINDS.get(word);
  if (kind !== undefined) return { kind };
  switch (word) {
    case "char":
    case "character":
    case "varchar":
      if (!scanner.accept("("))
        throw scanner.error("DATATYPE_MISSING_SIZE", `${word} needs a length`, start, "Use STRING.");
      scanner.integer();
      scanner.expect(")");
      return STRING;
    case "decimal":
    case "dec":
    case "numeric": {
      if (!scanner.accept("(")) return checkedDecimal(DEFAULT_PRECISION, 0);
      const [precision, scale] = [scanner.integer(), scanner.accept(",") ? scanner.integer() : 0];
      scanner.expect(")");
      return checkedDecimal(precision, scale);
    }
    case "interval":
      return parseInterval(scanner);
    case "array":
    case "map":
    case "struct":
      if (scanner.accept("<"))
        return word === "struct"
          ? structType(parseStructBody(scanner, depth + 1))
          : parseList(scanner, word, depth + 1);
      throw scanner.error(
        `INCOMPLETE_TYPE_DEFINITION.${word.toUpperCase()}`,
        `the ${word} type does not say what it holds`,
        start,
        "Write it as in ARRAY<INT>, MAP<STRING, INT> or STRUCT<a: INT>.",
      );
    default:
      throw scanner.error(
        "UNSUPPORTED_DATATYPE",
        `there is no type '${word}'`,
        start,
        `Use ${[...SIMPLE_KINDS.keys()].join(", ")}, decimal, interval, array, map or struct.`,
      );
  }
}

function parseList(scanner: DdlScanner, kind: "array" | "map", depth: number): DataType {
  const key = kind === "map" ? parseType(scanner, depth) : undefined;
  if (key) scanner.expect(",");
  const value = { type: parseType(scanner, depth), nullable: true };
  scanner.expect(">");
  return key ? mapType(key, value) : arrayType(value);
}

function parseInterval(scanner: DdlScanner): DataType {
  for (const { kind, units } of INTERVAL_UNITS) {
    const from = units.find((unit) => scanner.accept(unit));
    if (from === undefined) continue;
    const to = scanner.accept("to") ? units.slice(units.indexOf(from) + 1).find((unit) => scanner.accept(unit)) : from;
    if (to === undefined) throw scanner.expected(`a unit that can follow ${from.toUpperCase()}`);
    return { kind, from, to } as DataType;
  }
  throw scanner.expected("an interval's units, such as DAY TO SECOND,");
}

function parseStructBody(scanner: DdlScanner, depth = 0): Field[] {
  if (scanner.accept(">")) return [];
  const fields = parseFields(scanner, depth);
  scanner.expect(">");
  return fields;
}

function parseFields(scanner: DdlScanner, depth = 0): Field[] {
  const fields: Field[] = [];
  do {
    const name = scanner.name();
    scanner.accept(":");
    const type = parseType(scanner, depth);
    const nullable = !scanner.accept("not");
    if (!nullable) scanner.expect("null");
    fields.push({
      name,
      type,
      nullable,
      ...(scanner.accept("comment") && { metadata: { comment: scanner.string() } }),
    });
  } while (scanner.accept(","));
  return fields;
}
