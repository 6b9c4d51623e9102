import type { DataType } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { parseTypeAt } from "../../schema/ddl.js";
import type { Cursor } from "./cursor.js";

export function readType(cursor: Cursor): DataType {
  const first = cursor.peek();
  try {
    const { type, end } = parseTypeAt(cursor.text, first.start);
    cursor.seek(end);
    return type;
  } catch (error) {
    throw error instanceof FlintsetError ? cursor.error(error.code, error.problem, error.advice, first) : error;
  }
}
