import type { DataType, Typed } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { isRecord } from "../runtime/rows/from-rows.js";
import { describeValue } from "../runtime/rows/misfit.js";
import { arrayType, mapType, NULL, structType } from "./data-types.js";

const SHALLOW = 3;
const DEEPEST = 64;

/**
 * The type that holds all of these JavaScript values, as tsc would give it: every number is a double, objects are a
 * struct of all their keys, and what is ever null or missing is nullable.
 */
export function inferRowType(values: readonly unknown[]): Typed {
  return infer(values, []);
}

function infer(values: readonly unknown[], path: readonly string[]): Typed {
  const present = values.filter((value) => value !== null && value !== undefined);
  if (present.length === 0) return { type: NULL, nullable: true };
  if (path.length > DEEPEST) throw cannotInfer(path.slice(0, SHALLOW), "holds itself, or is nested too deeply");
  const kind = kindOf(present[0]);
  if (kind === undefined) throw cannotInfer(path, `holds ${describeValue(present[0])}, which no SQL type can store`);
  const odd = present.find((value) => kindOf(value) !== kind);
  if (odd !== undefined) throw cannotInfer(path, `holds both ${describeValue(present[0])} and ${describeValue(odd)}`);
  // Without this, a value that holds itself twice would double at each depth.
  const distinct = path.length > SHALLOW ? [...new Set(present)] : present;
  return { type: typeOf(kind, distinct, path), nullable: present.length < values.length };
}

function kindOf(value: unknown): DataType["kind"] | undefined {
  const primitive = typeof value;
  if (primitive === "number") return "double";
  if (primitive === "boolean" || primitive === "string" || primitive === "bigint") return primitive;
  if (Array.isArray(value)) return "array";
  if (value instanceof Date) return "timestamp";
  if (value instanceof Uint8Array) return "binary";
  if (value instanceof Map) return "map";
  return isRecord(value) ? "struct" : undefined;
}

function typeOf(kind: DataType["kind"], values: readonly unknown[], path: readonly string[]): DataType {
  switch (kind) {
    case "array":
      return arrayType(
        infer(
          (values as unknown[][]).flatMap((array) => [...array]),
          [...path, "[]"],
        ),
      );
    case "map": {
      const maps = values as Map<unknown, unknown>[];
      const key = infer(
        maps.flatMap((map) => [...map.keys()]),
        [...path, ".<key>"],
      );
      return mapType(
        key.type,
        infer(
          maps.flatMap((map) => [...map.values()]),
          [...path, "[]"],
        ),
      );
    }
    case "struct": {
      const records = values as Record<string, unknown>[];
      const names = new Set<string>();
      for (const record of records) for (const name of Object.keys(record)) names.add(name);
      return structType(
        [...names].map((name) => {
          const members = records.map((record) => (Object.hasOwn(record, name) ? record[name] : undefined));
          return { name, ...infer(members, [...path, path.length === 0 ? name : `.${name}`]) };
        }),
      );
    }
    default:
      return { kind } as DataType;
  }
}

function cannotInfer(path: readonly string[], problem: string): FlintsetError {
  return new FlintsetError(
    "CANNOT_INFER_SCHEMA",
    `${path.length > 0 ? `column '${path.join("")}'` : "the data"} ${problem}`,
    {
      advice: "Give each column values of one type, or pass a schema.",
    },
  );
}
