export type Rows = Iterable<unknown> | AsyncIterable<unknown>;

export function isRows(value: unknown): value is Rows {
  return typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}
