// Zstandard frames without dictionaries: RFC 8878, section 3.1.
import { DAMAGED, expandBlock, FULL, MOST_BLOCK_BYTES, startFrame } from "./blocks";
import { checksumOf } from "./checksum";

const MAGIC: u32 = 0xfd2fb528;
/** With any low four bits, this starts a frame that holds no data. */
const SKIPPABLE: u32 = 0x184d2a50;

enum Flag {
  hasChecksum = 0x04,
  reserved = 0x08,
  hasNoWindow = 0x20,
}

enum Block {
  raw,
  repeated,
  compressed,
}

function numberAt(at: usize, width: u32): u64 {
  return width === 0 ? 0 : load<u64>(at) & ((<u64>-1) >> (64 - 8 * width));
}

export function expandZstd(at: usize, size: usize, target: usize, room: usize): isize {
  const end = at + size;
  const targetEnd = target + room;
  let to = target;
  while (at + 8 <= end) {
    if ((load<u32>(at) & ~15) === SKIPPABLE) {
      if (load<u32>(at, 4) > end - at - 8) return -1;
      at += 8 + load<u32>(at, 4);
      continue;
    }
    const flags = <u32>load<u8>(at, 4);
    if (load<u32>(at) !== MAGIC || flags & Flag.reserved) return -1;
    const hasNoWindow = <u32>((flags & Flag.hasNoWindow) !== 0);
    at += 6 - hasNoWindow;
    const dictionaryWidth = ((<u32>1) << (flags & 3)) >> 1;
    if (numberAt(at, dictionaryWidth) !== 0) return -1;
    at += dictionaryWidth;
    const sizeWidth = flags >> 6 === 0 ? hasNoWindow : (<u32>1) << (flags >> 6);
    const stated = numberAt(at, sizeWidth) + (sizeWidth === 2 ? 256 : 0);
    at += sizeWidth;

    const origin = to;
    startFrame();
    for (let header: u32 = 0; (header & 1) === 0;) {
      header = load<u32>(at) & 0xffffff;
      const kind = (<i32>(header >> 1)) & 3;
      const length = <usize>(header >> 3);
      const start = at + 3;
      at = start + (kind === Block.repeated ? 1 : length);
      if (at > end || kind > Block.compressed || length > MOST_BLOCK_BYTES) return -1;
      if (kind === Block.compressed) to = expandBlock(start, at, origin, to, targetEnd);
      else if (length > targetEnd - to) to = FULL;
      else {
        if (kind === Block.raw) memory.copy(to, start, length);
        else memory.fill(to, load<u8>(start), length);
        to += length;
      }
      if (to <= FULL) return to === DAMAGED ? -1 : -2;
    }
    if (sizeWidth > 0 && stated !== <u64>(to - origin)) return -1;
    if (flags & Flag.hasChecksum && load<u32>((at += 4) - 4) !== checksumOf(origin, to - origin)) return -1;
  }
  return at === end ? to - target : -1;
}
