import { decodeText } from "../columns/bytes.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import { elementOf, type Typed } from "../data-type.js";
import { FlintsetError } from "../errors.js";

export function refuseNull(path: string): never {
  throw new FlintsetError("NOT_NULL_ASSERT_VIOLATION", `'${path}' is null, and is declared not to be`, {
    advice: "Declare it as nullable, or drop or fill its nulls first.",
  });
}

export function enforceUnion(
  path: string,
  allowed: readonly string[],
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  const text = decodeText(bytes, start, end);
  if (allowed.includes(text)) return;
  throw new FlintsetError(
    "VALUE_NOT_IN_UNION",
    `'${path}' is ${JSON.stringify(text)}, which is not among its declared values`,
    {
      advice: `Declare it as a string, or add the value to ${allowed.map((value) => JSON.stringify(value)).join(" | ")}.`,
    },
  );
}

/** Checks the nulls and the unions in a run of rows, at every depth. */
export function enforceRows(path: string, { type, nullable }: Typed, vector: Vector, start: number, end: number): void {
  const { values, offsets, children } = vector;
  for (let row = start; row < end; row++) {
    if (isNullAt(vector, row)) {
      if (!nullable) refuseNull(path);
    } else if (type.kind === "struct") {
      type.fields.forEach((field, index) => enforceRows(`${path}.${field.name}`, field, children[index], row, row + 1));
    } else if (type.kind === "array" || type.kind === "map") {
      enforceRows(path, elementOf(type), children[0], offsets[row], offsets[row + 1]);
    } else if (type.kind === "string" && type.values) {
      enforceUnion(path, type.values, values as Uint8Array, offsets[row], offsets[row + 1]);
    }
  }
}
