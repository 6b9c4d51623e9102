import type { DataType } from "../../../runtime/data-type.js";
import { type Cell, type DatabaseColumn, decimalOrText } from "../dialect.js";

/** A column definition of the client protocol. */
export interface Definition {
  readonly name: string;
  readonly columnType: number;
  readonly columnLength: number;
  readonly characterSet: number;
  readonly decimals: number;
  readonly flags: number;
}

// From enum_field_types, and the flags beside it.
const [TINY, SHORT, LONG, FLOAT, DOUBLE, TIMESTAMP, LONGLONG, INT24, DATE, DATETIME, YEAR, BIT, NEWDECIMAL] = [
  1, 2, 3, 4, 5, 7, 8, 9, 10, 12, 13, 16, 246,
];
const STRINGS = [15, 249, 250, 251, 252, 253, 254];
const [NOT_NULL, UNSIGNED, ENUM, SET] = [1, 32, 256, 2048];
const BINARY_CHARACTERS = 63;
/** The `decimals` of a floating-point column that has no fixed number of them, and of none below. */
const NOT_FIXED = 31;
const UNSIGNED_64: DataType = { kind: "decimal", precision: 20, scale: 0 };
/** Each integer's type when it is signed, and when it is not. */
const INTEGERS: Readonly<Record<number, readonly [DataType, DataType]>> = {
  [TINY]: [{ kind: "byte" }, { kind: "short" }],
  [SHORT]: [{ kind: "short" }, { kind: "int" }],
  [INT24]: [{ kind: "int" }, { kind: "int" }],
  [LONG]: [{ kind: "int" }, { kind: "long" }],
  [LONGLONG]: [{ kind: "bigint" }, UNSIGNED_64],
};

export function columnOf(definition: Definition): DatabaseColumn {
  return { ...meaningOf(definition), name: definition.name, nullable: (definition.flags & NOT_NULL) === 0 };
}

function meaningOf({
  columnType,
  columnLength,
  characterSet,
  decimals,
  flags,
}: Definition): Omit<DatabaseColumn, "name" | "nullable"> {
  const isUnsigned = (flags & UNSIGNED) !== 0;
  // BOOLEAN is another name for TINYINT(1).
  if (columnType === TINY && columnLength === 1) return { type: { kind: "boolean" }, scale: 0 };
  if (columnType in INTEGERS) return { type: INTEGERS[columnType][Number(isUnsigned)], scale: 0 };
  if (STRINGS.includes(columnType))
    return {
      type: { kind: characterSet === BINARY_CHARACTERS ? "binary" : "string" },
      isOpaque: (flags & (ENUM | SET)) !== 0,
    };
  switch (columnType) {
    case NEWDECIMAL: {
      // The length counts a sign and a point.
      const type = decimalOrText(columnLength - Number(!isUnsigned) - Number(decimals > 0), decimals);
      return { type, scale: decimals, isOpaque: type.kind === "string" };
    }
    case FLOAT:
    case DOUBLE: {
      const scale = decimals < NOT_FIXED ? decimals : undefined;
      return {
        type: { kind: columnType === FLOAT ? "float" : "double" },
        scale,
        digits: 15,
        isOpaque: scale !== undefined,
      };
    }
    case DATE:
      return { type: { kind: "date" } };
    case DATETIME:
    case TIMESTAMP:
      return { type: { kind: columnType === TIMESTAMP ? "timestamp" : "timestamp_ntz" }, scale: decimals };
    case YEAR:
      // In a comparison, 24 would mean 2024.
      return { type: { kind: "short" }, scale: 0, isOpaque: true };
    case BIT:
      return { type: columnLength === 1 ? { kind: "boolean" } : UNSIGNED_64, isOpaque: true };
    default:
      return { type: { kind: "string" }, isOpaque: true };
  }
}

/** Makes a cell of a value that the driver gives in another form. */
export function decoderOf({ columnType }: Definition): ((value: NonNullable<Cell>) => Cell) | undefined {
  if (columnType === TIMESTAMP) return (text) => `${text}Z`;
  if (columnType === BIT) return (bits) => (bits as Uint8Array).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  // Geometries and vectors come as objects.
  if (columnType === 255 || columnType === 242) return (value) => JSON.stringify(value);
  return undefined;
}

const MAX_SCALE = 30;
const TEXT = "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin";
const NAMES: Partial<Record<DataType["kind"], string>> = {
  boolean: "BOOLEAN",
  byte: "TINYINT",
  short: "SMALLINT",
  int: "INT",
  long: "BIGINT",
  bigint: "BIGINT",
  float: "FLOAT",
  double: "DOUBLE",
  string: TEXT,
  binary: "LONGBLOB",
  date: "DATE",
  timestamp: "TIMESTAMP(6)",
  timestamp_ntz: "DATETIME(6)",
  array: TEXT,
  map: TEXT,
  struct: TEXT,
};

export function columnType(type: DataType): string | undefined {
  if (type.kind !== "decimal") return NAMES[type.kind];
  return type.scale <= MAX_SCALE ? `DECIMAL(${type.precision}, ${type.scale})` : undefined;
}
