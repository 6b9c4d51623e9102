import { type DataType, elementOf, type Field, type Typed, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { DataFile } from "../files/data-file.js";

/** In each, a type holds all the values of those before it. */
const WIDENINGS: readonly (readonly DataType["kind"][])[] = [
  ["byte", "short", "int", "long", "bigint"],
  ["float", "double"],
];
const MAX_PRECISION = 38;

export function listOf(kind: "array" | "map", { type, nullable }: Typed): DataType {
  if (kind === "array" || type.kind !== "struct") return { kind: "array", element: type, containsNull: nullable };
  const [key, value] = type.fields;
  return { kind, key: key.type, value: value.type, valueContainsNull: value.nullable };
}

/** The fields that hold the values of both lists. One that either lacks is nullable. */
export function mergeFields(known: readonly Field[], more: readonly Field[], prefix: string, file: DataFile): Field[] {
  const left = new Map(more.map((field) => [field.name, field]));
  const names = new Set(known.map(({ name }) => name));
  const merged = known.map((field) => {
    const { name } = field;
    const other =
      left.get(name) ??
      [...left.values()].find((next) => !names.has(next.name) && next.name.toLowerCase() === name.toLowerCase());
    if (other === undefined) return { ...field, nullable: true };
    left.delete(other.name);
    return { ...field, ...mergeTyped(field, other, prefix + name, file) };
  });
  return [...merged, ...[...left.values()].map((field) => ({ ...field, nullable: true }))];
}

function mergeTyped(left: Typed, right: Typed, path: string, file: DataFile): Typed {
  return { type: mergeTypes(left.type, right.type, path, file), nullable: left.nullable || right.nullable };
}

function mergeTypes(left: DataType, right: DataType, path: string, file: DataFile): DataType {
  if (left.kind === "null" || right.kind === "null") return left.kind === "null" ? right : left;
  if (left.kind === "struct" && right.kind === "struct")
    return { kind: "struct", fields: mergeFields(left.fields, right.fields, `${path}.`, file) };
  if ((left.kind === "array" || left.kind === "map") && right.kind === left.kind)
    return listOf(left.kind, mergeTyped(elementOf(left), elementOf(right), path, file));
  if (left.kind === "decimal" && right.kind === "decimal") {
    const scale = Math.max(left.scale, right.scale);
    const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
    return { kind: "decimal", precision: Math.min(MAX_PRECISION, whole + scale), scale };
  }
  if (typeName(left) === typeName(right) && left.kind === right.kind) return left;
  const order = WIDENINGS.find((kinds) => kinds.includes(left.kind) && kinds.includes(right.kind));
  if (order) return order.indexOf(left.kind) > order.indexOf(right.kind) ? left : right;
  const problem = `column '${path}' is ${typeName(left)} in one file and ${typeName(right)} in another`;
  throw new FlintsetError("CANNOT_MERGE_SCHEMAS", problem, {
    location: file.name,
    advice: "Give a schema, or read the files apart.",
  });
}
