// Avro is decoded into Arrow's layout, so that one set of rules turns stored values into a column's declared type.
import { type ArrowField, type ArrowType, TypeId } from "../arrow/model.js";
import type { AvroField, AvroType } from "./schema.js";

/** Where Spark notes that an int or a long is an interval. */
export const SPARK_TYPE = "spark.sql.catalyst.type";
const TIME_UNITS: Partial<Record<string, number>> = { millis: 1, micros: 2, nanos: 3 };
const MAX_DIGITS = 76;

function arrowType(name: string, parts: Partial<ArrowType>): ArrowType {
  return { children: [], ...parts, toString: () => name } as ArrowType;
}

const INT = arrowType("int", { typeId: TypeId.int, bitWidth: 32, isSigned: true });
const STRING = arrowType("string", { typeId: TypeId.utf8 });
const NULL = arrowType("null", { typeId: TypeId.null });

export function arrowFieldOf({ name, type }: AvroField): ArrowField {
  const nullable = type.kind === "null" || (type.kind === "union" && type.branches.some(({ kind }) => kind === "null"));
  return { name, type: arrowTypeOf(type), nullable };
}

/** The one type that holds all of a union's values, if there is one. Otherwise it is a struct of them, as in Spark. */
export function commonBranch(present: readonly AvroType[]): AvroType | undefined {
  if (present.length === 1) return present[0];
  const kinds = present
    .map(({ kind, json }) => (json.logicalType === undefined ? kind : ""))
    .sort()
    .join();
  return present.find(
    ({ kind }) => (kinds === "int,long" && kind === "long") || (kinds === "double,float" && kind === "double"),
  );
}

function arrowTypeOf(type: AvroType): ArrowType {
  const { kind } = type;
  switch (kind) {
    case "null":
      return NULL;
    case "boolean":
      return arrowType(kind, { typeId: TypeId.bool });
    case "int":
    case "long":
      return timeTypeOf(type) ?? (kind === "int" ? INT : arrowType(kind, { ...INT, bitWidth: 64 }));
    case "float":
    case "double":
      return arrowType(kind, { typeId: TypeId.float, precision: kind === "float" ? 1 : 2 });
    case "string":
      return STRING;
    case "bytes":
    case "fixed":
      return decimalTypeOf(type) ?? arrowType(kind, { typeId: TypeId.binary });
    case "enum":
      return arrowType(kind, { typeId: TypeId.dictionary, indices: INT, dictionary: STRING });
    case "array":
      return arrowType(kind, { typeId: TypeId.list, children: [arrowFieldOf({ name: "item", type: type.item })] });
    case "map": {
      const children = [
        { name: "key", type: STRING, nullable: false },
        arrowFieldOf({ name: "value", type: type.item }),
      ];
      const entries = arrowType("entry", { typeId: TypeId.struct, children });
      return arrowType(kind, { typeId: TypeId.map, children: [{ name: "entries", type: entries, nullable: false }] });
    }
    case "record":
      return arrowType(kind, { typeId: TypeId.struct, children: type.fields.map(arrowFieldOf) });
    case "union": {
      const present = type.branches.filter((branch) => branch.kind !== "null");
      if (present.length === 0) return NULL;
      const common = commonBranch(present);
      if (common) return arrowTypeOf(common);
      const children = present.map((branch, at) => ({
        name: `member${at}`,
        type: arrowTypeOf(branch),
        nullable: true,
      }));
      return arrowType(kind, { typeId: TypeId.struct, children });
    }
  }
}

/** A logical type that does not suit what it annotates is ignored, as the specification asks. */
function timeTypeOf({ kind, json }: AvroType): ArrowType | undefined {
  const name = typeof json.logicalType === "string" ? json.logicalType : "";
  const sparkType = typeof json[SPARK_TYPE] === "string" ? json[SPARK_TYPE] : "";
  if (kind === "int") {
    if (name === "date") return arrowType(name, { typeId: TypeId.date, unit: 0 });
    if (name === "time-millis") return arrowType(name, { typeId: TypeId.time, unit: TIME_UNITS.millis, bitWidth: 32 });
    return /^interval (year|month)/.test(sparkType)
      ? arrowType("interval", { typeId: TypeId.interval, unit: 0 })
      : undefined;
  }
  if (name === "time-micros") return arrowType(name, { typeId: TypeId.time, unit: TIME_UNITS.micros, bitWidth: 64 });
  const [, local, unit] = /^(local-)?timestamp-(millis|micros|nanos)$/.exec(name) ?? [];
  if (unit)
    return arrowType(name, { typeId: TypeId.timestamp, unit: TIME_UNITS[unit], timezone: local ? null : "UTC" });
  return /^interval (day|hour|minute|second)/.test(sparkType)
    ? arrowType("interval", { typeId: TypeId.duration, unit: TIME_UNITS.micros })
    : undefined;
}

function decimalTypeOf({ json }: AvroType): ArrowType | undefined {
  const { logicalType, precision, scale = 0 } = json as { logicalType?: unknown; precision: number; scale?: number };
  if (logicalType !== "decimal" || !Number.isInteger(precision) || !Number.isInteger(scale)) return undefined;
  if (precision < 1 || scale < 0 || scale > precision || scale > MAX_DIGITS) return undefined;
  return arrowType(`decimal(${precision},${scale})`, {
    typeId: TypeId.decimal,
    precision,
    scale,
    bitWidth: precision > 38 ? 256 : 128,
  });
}
