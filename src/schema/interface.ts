import { type DataType, elementOf, type Field, type Typed } from "../runtime/data-type.js";

export interface TypeScriptSource {
  readonly text: string;
  /** The types that it needs imported from the package, sorted. */
  readonly brands: readonly string[];
}

const BRANDS: Partial<Record<DataType["kind"], string>> = {
  byte: "Byte",
  short: "Short",
  int: "Int",
  long: "Long",
  float: "Float",
  decimal: "Decimal",
  date: "LocalDate",
  timestamp_ntz: "LocalDateTime",
  year_month_interval: "YearMonthInterval",
  day_time_interval: "DayTimeInterval",
};

const BUILT_IN: Partial<Record<DataType["kind"], string>> = {
  double: "number",
  binary: "Uint8Array",
  timestamp: "Date",
};

/** The type of a value in a row, on one line. */
export function typeScriptType(typed: Typed): TypeScriptSource {
  const brands = new Set<string>();
  return { text: unionOf(typed, brands).join(" | "), brands: [...brands].sort() };
}

/** An exported interface with a line for each column, and no line break at its end. */
export function interfaceText(name: string, fields: readonly Field[]): TypeScriptSource {
  const brands = new Set<string>();
  const members = fields.map((field) => `  ${memberOf(field, brands)};\n`);
  return { text: `export interface ${name} {\n${members.join("")}}`, brands: [...brands].sort() };
}

function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

function memberOf(field: Field, brands: Set<string>): string {
  const key = /^[A-Za-z_$][\w$]*$/.test(field.name) ? field.name : stringLiteral(field.name);
  return `${key}: ${unionOf(field, brands).join(" | ")}`;
}

function unionOf({ type, nullable }: Typed, brands: Set<string>): string[] {
  const members = type.kind === "string" && type.values ? type.values.map(stringLiteral) : [nameOf(type, brands)];
  if (nullable && type.kind !== "null") members.push("null");
  return members.length > 0 ? members : ["never"];
}

function nameOf(type: DataType, brands: Set<string>): string {
  const brand = BRANDS[type.kind];
  if (brand !== undefined) brands.add(brand);
  switch (type.kind) {
    case "decimal":
      return `${brand}<${type.precision}, ${type.scale}>`;
    case "array": {
      const members = unionOf(elementOf(type), brands);
      return members.length > 1 ? `(${members.join(" | ")})[]` : `${members[0]}[]`;
    }
    case "map": {
      const parts = [
        { type: type.key, nullable: false },
        { type: type.value, nullable: type.valueContainsNull },
      ];
      return `Map<${parts.map((part) => unionOf(part, brands).join(" | ")).join(", ")}>`;
    }
    case "struct":
      return type.fields.length > 0 ? `{ ${type.fields.map((field) => memberOf(field, brands)).join("; ")} }` : "{}";
    default:
      return brand ?? BUILT_IN[type.kind] ?? type.kind;
  }
}
