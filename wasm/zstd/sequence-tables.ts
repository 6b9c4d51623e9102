// The codes for a sequence's number of literals, offset and length of match: RFC 8878, section 3.1.1.3.2.
import { maskOf } from "./bits";
import { accuracyAt, buildTable, readShares, SHARES, STATE_BYTES, stateAt } from "./fse";

export const LITERALS: u32 = 0;
export const OFFSETS: u32 = 1;
export const MATCHES: u32 = 2;

const MOST_ACCURACY: u32 = 9;
const TABLES = memory.data(3 * <i32>(STATE_BYTES << MOST_ACCURACY), 16);
/** That of each table, or minus one while a frame has set none. */
const ACCURACIES = memory.data(3);

// prettier-ignore
const DEFAULT_LITERALS = memory.data<i16>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
]);
// prettier-ignore
const DEFAULT_OFFSETS = memory.data<i16>([
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0,
]);
// prettier-ignore
const DEFAULT_MATCHES = memory.data<i16>([
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);
/** The extra bits of the codes from 16 on, and of those from 32 on. The codes before have none. */
const LITERAL_BITS = memory.data<u8>([1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
const MATCH_BITS = memory.data<u8>([1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
const BASES = memory.data(4 * 64, 16);

enum Mode {
  predefined,
  single,
  described,
  repeated,
}

export function tableOf(kind: u32): usize {
  return TABLES + kind * (STATE_BYTES << MOST_ACCURACY);
}

export function accuracyOf(kind: u32): i32 {
  return load<i8>(ACCURACIES + kind);
}

export function forgetTables(): void {
  memory.fill(ACCURACIES, 0xff, 3);
}

function extraBitsOf(kind: u32, symbol: u32): u32 {
  if (kind === OFFSETS) return symbol;
  if (kind === LITERALS) return symbol < 16 ? 0 : load<u8>(LITERAL_BITS + symbol - 16);
  return symbol < 32 ? 0 : load<u8>(MATCH_BITS + symbol - 32);
}

/** Sets up one table, and gives the address after its description, or zero. */
export function readTable(kind: u32, mode: u32, at: usize, end: usize): usize {
  if (mode === Mode.repeated) return accuracyOf(kind) < 0 ? 0 : at;
  const symbols: u32 = kind === LITERALS ? 36 : kind === OFFSETS ? 32 : 53;
  const narrower = <u32>(kind === OFFSETS);
  let accuracy = 6 - narrower;
  if (mode === Mode.predefined) {
    memory.copy(
      SHARES,
      kind === LITERALS ? DEFAULT_LITERALS : narrower ? DEFAULT_OFFSETS : DEFAULT_MATCHES,
      2 * symbols,
    );
  } else if (mode === Mode.single) {
    const symbol = <u32>load<u8>(at);
    if (++at > end || symbol >= symbols) return 0;
    memory.fill(SHARES, 0, 2 * symbols);
    store<i16>(SHARES + 2 * symbol, 1);
    accuracy = 0;
  } else {
    accuracy = accuracyAt(at);
    if ((at = readShares(at, end, MOST_ACCURACY - narrower, symbols)) === 0) return 0;
  }
  buildTable(tableOf(kind), accuracy, symbols);
  store<i8>(ACCURACIES + kind, accuracy);

  // Each code's values start where those of the one before it end.
  for (let symbol: u32 = 0, base: u32 = kind === LITERALS ? 0 : kind === OFFSETS ? 1 : 3; symbol < symbols; symbol++) {
    store<u32>(BASES + 4 * symbol, base);
    base += 1 << extraBitsOf(kind, symbol);
  }
  for (let index: u32 = 0; index < (<u32>1) << accuracy; index++) {
    const state = stateAt(tableOf(kind), index);
    state.extraBits = <u8>extraBitsOf(kind, state.base);
    state.base = load<u32>(BASES + 4 * state.base);
    state.extraMask = maskOf(state.extraBits);
  }
  return at;
}
