import type { DataType } from "../runtime/data-type.js";

/** The type that a `cast` names: DDL text, or a member of `t`. */
export function toDataType(to: unknown): DataType {
  return { kind: to } as DataType;
}
