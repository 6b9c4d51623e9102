import { isDeepStrictEqual } from "node:util";
import { isHeldAsNumber } from "../../src/functions/user/arguments.js";
import { type DataType, elementOf, type Field, type Typed } from "../../src/runtime/data-type.js";
import { arrayType, DOUBLE, NULL, STRING, structType } from "../../src/schema/data-types.js";

/** The one type that holds every member of a union, or undefined when there is none. */
export function mergeTypes(types: readonly DataType[], widens: boolean): DataType | undefined {
  if (types.every((type) => type.kind === "string")) {
    // Sorted, because the compiler's order of a union depends on the rest of the program.
    const values = new Set(types.flatMap((type) => type.values ?? []).sort());
    return types.every((type) => type.values) ? { kind: "string", values: [...values] } : STRING;
  }
  if (types.every((type) => isDeepStrictEqual(type, types[0]))) return types[0];
  return widens ? widen(types) : undefined;
}

function widen(types: readonly DataType[]): DataType | undefined {
  if (types.every(isHeldAsNumber)) return DOUBLE;
  if (types.every((type) => type.kind === "array")) {
    const element = widenTyped(types.map(elementOf));
    return element && arrayType(element);
  }
  if (!types.every((type) => type.kind === "struct")) return undefined;
  const fields: Field[] = [];
  for (const { name } of types[0].fields) {
    const alike = types.flatMap((type) => type.fields.filter((field) => field.name === name));
    const typed = alike.length === types.length ? widenTyped(alike) : undefined;
    if (!typed) return undefined;
    fields.push({ name, ...typed });
  }
  return types.every((type) => type.fields.length === fields.length) ? structType(fields) : undefined;
}

function widenTyped(members: readonly Typed[]): Typed | undefined {
  const present = members.map(({ type }) => type).filter((type) => type.kind !== "null");
  const type = present.length === 0 ? NULL : mergeTypes(present, true);
  return type && { type, nullable: members.some(({ nullable }) => nullable) };
}
