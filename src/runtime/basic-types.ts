import type { DataType, Typed } from "./data-type.js";

const BASIC_KINDS = ["boolean", "byte", "short", "int", "long", "bigint", "float", "double", "string"] as const;

/** Most queries read and give nothing else, so the code for other types is kept apart, where a browser need not fetch it. */
export type BasicType = DataType & { readonly kind: (typeof BASIC_KINDS)[number] };

export function isBasic(type: DataType): type is BasicType {
  return (BASIC_KINDS as readonly string[]).includes(type.kind);
}

export function areBasic(fields: readonly Typed[]): boolean {
  return fields.every(({ type }) => isBasic(type));
}
