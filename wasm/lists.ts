// These do what the functions of the same names do in src/io/parquet/read/levels.ts.

export function markPlaces(
  definitions: usize,
  repetitions: usize,
  count: usize,
  defined: u32,
  placed: u32,
  depth: u32,
  length: u32,
  validity: usize,
): i32 {
  let place: u32 = 0;
  let present: u32 = 0;
  let byte: u32 = 0;
  for (let at: usize = 0; at < 4 * count && place <= length; at += 4) {
    const level = load<u32>(definitions + at);
    const isPlace = (<u32>(load<u32>(repetitions + at) <= depth)) & (<u32>(level >= placed));
    const isSet = isPlace & (<u32>(level >= defined));
    byte = (byte & ~(-1 << (place & 7))) | (isSet << (place & 7));
    store<u8>(validity + (place >> 3), byte);
    present += isSet;
    place += isPlace;
  }
  return place === length ? present : -1;
}

export function markOffsets(
  definitions: usize,
  repetitions: usize,
  count: usize,
  defined: u32,
  placed: u32,
  depth: u32,
  offsets: usize,
): i32 {
  let elements: u32 = 0;
  let hadElement: u32 = 0;
  let areSound: u32 = 1;
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const level = load<u32>(definitions + at);
    const repetition = load<u32>(repetitions + at);
    const hasElement = <u32>(level > defined);
    const isNew = <u32>(repetition <= depth);
    store<u32>(offsets, elements);
    offsets += (isNew & (<u32>(level >= placed))) << 2;
    elements += hasElement & (<u32>(repetition <= depth + 1));
    areSound &= isNew | (hadElement & hasElement);
    hadElement = hasElement;
  }
  return areSound ? elements : -1;
}
