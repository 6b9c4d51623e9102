/** A bit for each of eight levels, set where it is above `below`. */
function marksOf(levels: usize, below: v128): u32 {
  const first = i32x4.bitmask(i32x4.gt_s(v128.load(levels), below));
  return first | (i32x4.bitmask(i32x4.gt_s(v128.load(levels, 16), below)) << 4);
}

export function countDefined(levels: usize, count: usize, defined: i32): u32 {
  const below = i32x4.splat(defined - 1);
  let present: u32 = 0;
  for (; count >= 8; count -= 8, levels += 32) present += popcnt(marksOf(levels, below));
  return present + popcnt(marksOf(levels, below) & ((1 << count) - 1));
}

export function markRows(levels: usize, count: usize, defined: i32, validity: usize): u32 {
  const below = i32x4.splat(defined - 1);
  let present: u32 = 0;
  for (; count >= 8; count -= 8, levels += 32) {
    const marks = marksOf(levels, below);
    store<u8>(validity++, marks);
    present += popcnt(marks);
  }
  const marks = marksOf(levels, below) & ((1 << count) - 1);
  store<u8>(validity, marks);
  return present + popcnt(marks);
}

/** For each pattern of the rows in a vector, the lanes that give values to those that are set and zero to the others. */
const SPREADS = memory.data(16 * 16, 16);

function spreadVectors(values: usize, width: u32, count: usize, length: usize, validity: usize): void {
  const rows = 16 / width;
  for (let marks: u32 = 0; marks < (<u32>1) << rows; marks++) {
    for (let lane: u32 = 0; lane < 16; lane++) {
      const row = lane / width;
      const from = popcnt(marks & ((1 << row) - 1)) * width + (lane % width);
      store<u8>(SPREADS + 16 * marks + lane, (marks >> row) & 1 ? from : 0x80);
    }
  }
  let from = values + count * width;
  for (let row = (length + rows - 1) & -rows; row > 0;) {
    row -= rows;
    const marks = ((<u32>load<u8>(validity + (row >> 3))) >> (row & 7)) & ((1 << rows) - 1);
    from -= popcnt(marks) * width;
    v128.store(values + row * width, i8x16.swizzle(v128.load(from), v128.load(marks << 4, SPREADS)));
  }
}

export function spread(values: usize, width: u32, count: usize, length: usize, validity: usize): void {
  if (width === 4) spreadVectors(values, 4, count, length, validity);
  else if (width === 8) spreadVectors(values, 8, count, length, validity);
  else spreadVectors(values, 16, count, length, validity);
}
