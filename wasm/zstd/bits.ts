// Zstandard's bit streams are read from their ends. A place in one is eight times an address, plus a bit. Reading on
// past the start gives any bits at all, so each stream must be checked to have ended exactly there.

/** The place of the highest set bit of a stream's last byte, above which nothing counts. Zero if there is none. */
export function endOfBits(start: usize, end: usize): u32 {
  const last = <u32>load<u8>(end - 1);
  return end <= start || last === 0 ? 0 : 8 * (end - 1) + highestBit(last);
}

/** At least 57 bits, from a place upwards. */
export function bitsFrom(place: u32): u64 {
  return load<u64>(place >> 3) >> (place & 7);
}

export function maskOf(width: u32): u32 {
  return (1 << width) - 1;
}

export function highestBit(value: u32): u32 {
  return 31 - clz(value);
}
