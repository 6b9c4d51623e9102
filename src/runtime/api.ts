// All that generated code calls, as `rt.name`. Released modules rely on these names, so add to them and change none.
export { ByteBuffer, compareBytes, decodeText, encodeText, equalBytes } from "./columns/bytes.js";
export { ColumnBuilder } from "./columns/column-builder.js";
export { compareRanges, encodeKey } from "./columns/compare.js";
export { appendDatum, readDatum, readDatums, vectorOf } from "./columns/datum.js";
export { Loan } from "./columns/loan.js";
export { codesOf, isNullAt, NO_BYTES, NO_ROWS, readWide, rowNumbers, validityOf } from "./columns/vector.js";
export { fail } from "./errors.js";
export { enforceRows, enforceUnion, refuseNull } from "./operators/enforce.js";
export { CombinationMemo, EntryMemo } from "./operators/entry-memo.js";
export { sieveTest } from "./operators/key-sieve.js";
export { Passes } from "./operators/passes.js";
export { PickedRows } from "./operators/picked-rows.js";
export { Prefetcher } from "./operators/prefetcher.js";
export { GroupStates } from "./operators/group-states.js";
export { IntegerIndex } from "./operators/integer-index.js";
export { Selection } from "./operators/selection.js";
export { sortKernel, TopRows } from "./operators/sort-kernel.js";
export { mixWord, WordIndex } from "./operators/word-index.js";
export { hashBytes, Interner } from "./operators/interner.js";

export * from "./kernels/casts/index.js";
export * from "./kernels/numbers/index.js";
export * from "./kernels/strings/index.js";
export * from "./kernels/time/index.js";
export * from "./kernels/nested/index.js";
export * from "./kernels/aggregates/index.js";
export * from "./kernels/user/index.js";
export * from "./kernels/windows/index.js";
