// Spark keeps its own schema in the footer, as JSON. Only that has field metadata, and tells intervals from integers.
import { type DataType, type Field, typeName } from "../../../runtime/data-type.js";
import type { FileMetadata } from "./metadata.js";

export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

export type SparkType =
  | string
  | {
      readonly type?: string;
      readonly fields?: readonly SparkField[];
      readonly elementType?: SparkType;
      readonly containsNull?: boolean;
      readonly keyType?: SparkType;
      readonly valueType?: SparkType;
      readonly valueContainsNull?: boolean;
    };

interface SparkField {
  readonly name: string;
  readonly type: SparkType;
  readonly nullable: boolean;
  readonly metadata?: Field["metadata"];
}

export function noteOf({ notes }: FileMetadata, key: string): string | undefined {
  return notes?.findLast((note) => note.key === key)?.value;
}

export function sparkSchemaOf(metadata: FileMetadata): SparkType | undefined {
  try {
    return JSON.parse(noteOf(metadata, SPARK_SCHEMA_KEY) ?? "{}");
  } catch {
    // The first versions of Spark wrote Scala's own notation, and had neither metadata nor intervals.
    return undefined;
  }
}

export function intervalOf(type: SparkType | undefined): DataType | undefined {
  if (typeof type !== "string") return undefined;
  const months = /^interval (year|month)(?: to (month))?$/.exec(type);
  const [, from, to = from] =
    months ?? /^interval (day|hour|minute|second)(?: to (hour|minute|second))?$/.exec(type) ?? [];
  return from ? ({ kind: months ? "year_month_interval" : "day_time_interval", from, to } as DataType) : undefined;
}

export function toSparkType(type: DataType): SparkType {
  switch (type.kind) {
    case "struct":
      return {
        type: "struct",
        fields: type.fields.map(({ name, type, nullable, metadata = {} }) => ({
          name,
          type: toSparkType(type),
          nullable,
          metadata,
        })),
      };
    case "array":
      return { type: "array", elementType: toSparkType(type.element), containsNull: type.containsNull };
    case "map": {
      const { key, value, valueContainsNull } = type;
      return { type: "map", keyType: toSparkType(key), valueType: toSparkType(value), valueContainsNull };
    }
    case "byte":
    case "short":
      return type.kind;
    case "int":
      return "integer";
    case "long":
    case "bigint":
      return "long";
    default:
      return typeName(type);
  }
}
