// Finite state entropy tables: RFC 8878, section 4.1.
import { bitsFrom, highestBit, maskOf } from "./bits";

@unmanaged
export class State {
  /** At first the symbol. A sequence's table then has here the least value that it stands for, which extra bits add to. */
  base: u32;
  extraMask: u32;
  /** The address of the next state is this, plus some bits' worth of states. */
  next: u32;
  nextMask: u16;
  extraBits: u8;
  nextBits: u8;
}

export const STATE_BYTES: usize = 16;
const MOST_SYMBOLS = 64;
/** How many states each symbol has, as 16 bits. Minus one stands for less than one state's share. */
export const SHARES = memory.data(2 * MOST_SYMBOLS, 16);

export function stateAt(table: usize, index: u32): State {
  return changetype<State>(table + STATE_BYTES * index);
}

/** The logarithm of the number of states, from a description that starts at an address. */
export function accuracyAt(at: usize): u32 {
  return ((<u32>load<u8>(at)) & 15) + 5;
}

/** Sets the shares from a description, and gives the address after it, or zero. */
export function readShares(at: usize, end: usize, mostAccuracy: u32, symbols: u32): usize {
  if (accuracyAt(at) > mostAccuracy) return 0;
  memory.fill(SHARES, 0, 2 * MOST_SYMBOLS);
  let place = <u32>(8 * at + 4);
  let left: u32 = 1 << accuracyAt(at);
  for (let symbol: u32 = 0; left > 0; symbol++) {
    if (symbol >= symbols) return 0;
    // The value is from zero to one more than is left, and the smallest ones take a bit less.
    const width = highestBit(left + 1) + 1;
    const spare = maskOf(width) - (left + 1);
    let value = (<u32>bitsFrom(place)) & maskOf(width - 1);
    if (value < spare) place += width - 1;
    else {
      value = (<u32>bitsFrom(place)) & maskOf(width);
      if (value > maskOf(width - 1)) value -= spare;
      place += width;
    }
    store<i16>(SHARES + 2 * symbol, value - 1);
    left -= value === 0 ? 1 : value - 1;
    for (let zeros: u32 = 3; value === 1 && zeros === 3 && symbol < symbols; place += 2)
      symbol += zeros = (<u32>bitsFrom(place)) & 3;
  }
  const after = <usize>((place + 7) >> 3);
  return after <= end ? after : 0;
}

/** Gives each state its symbol and its successors, from shares that add up to 2^accuracy. It uses the shares up. */
export function buildTable(table: usize, accuracy: u32, symbols: u32): void {
  const size: u32 = 1 << accuracy;
  let firstRare = size;
  for (let symbol: u32 = 0; symbol < symbols; symbol++)
    if (load<i16>(SHARES + 2 * symbol) < 0) stateAt(table, --firstRare).base = symbol;
  for (let symbol: u32 = 0, index: u32 = 0; symbol < symbols; symbol++) {
    const share = <i32>load<i16>(SHARES + 2 * symbol);
    for (let given = 0; given < share; given++) {
      stateAt(table, index).base = symbol;
      do index = (index + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (index >= firstRare);
    }
    store<i16>(SHARES + 2 * symbol, abs(share));
  }
  for (let index: u32 = 0; index < size; index++) {
    const state = stateAt(table, index);
    const rank = <u32>load<u16>(SHARES + 2 * state.base);
    store<u16>(SHARES + 2 * state.base, rank + 1);
    const width = accuracy - highestBit(rank);
    state.nextBits = <u8>width;
    state.nextMask = <u16>maskOf(width);
    state.next = table + STATE_BYTES * ((rank << width) - size);
  }
}

export function following(state: State, bits: u32): State {
  return stateAt(state.next, bits & state.nextMask);
}
