export const MAX_TOKENS = 2048;

/** A slot holds a token's length plus one, its first two words, where the rest of its words are, and its code. */
const SLOT_INTS = 5;
/** The masks that keep the first 0 to 8 bytes of two words. */
const LOW_MASKS = /* @__PURE__ */ Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1, -1);
const HIGH_MASKS = /* @__PURE__ */ Int32Array.of(0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff, -1);

/**
 * Remembers a code for each of a few raw tokens. Unlike an `Interner`, it loads whole words and so needs slack after the
 * text; in return a token of up to eight bytes is found with no branch that depends on its length.
 */
export class TokenTable {
  size = 0;
  /** The table is kept mostly empty, since each collision is a mispredicted branch. */
  private bits = 8;
  private slots = new Int32Array(SLOT_INTS << this.bits);
  private readonly tails: number[] = [];
  private readonly hashes: number[] = [];
  private readonly places: number[] = [];

  /** Sets `codes` from `row` on, and returns the first row whose token is unknown. */
  findAll(view: DataView, spans: Int32Array, codes: Int32Array, row: number): number {
    const { slots, bits } = this;
    for (const rows = spans.length >> 1; row < rows; row++) {
      const start = spans[2 * row];
      const length = spans[2 * row + 1] - start;
      const head = length < 8 ? length : 8;
      const low = view.getInt32(start, true) & LOW_MASKS[head];
      const high = view.getInt32(start + 4, true) & HIGH_MASKS[head];
      for (let slot = hashOf(low, high, view, start, length) >>> (32 - bits); ; slot = (slot + 1) & ((1 << bits) - 1)) {
        const at = SLOT_INTS * slot;
        const difference = (slots[at] ^ (length + 1)) | (slots[at + 1] ^ low) | (slots[at + 2] ^ high);
        if (difference === 0 && (length <= 8 || this.hasTail(slots[at + 3], view, start, length))) {
          codes[row] = slots[at + 4];
          break;
        }
        if (slots[at] === 0) return row;
      }
    }
    return row;
  }

  add(view: DataView, start: number, end: number, code: number): void {
    if (++this.size << 3 > 1 << this.bits) this.grow();
    const length = end - start;
    const low = view.getInt32(start, true) & LOW_MASKS[Math.min(length, 8)];
    const high = view.getInt32(start + 4, true) & HIGH_MASKS[Math.min(length, 8)];
    const hash = hashOf(low, high, view, start, length);
    this.hashes.push(hash);
    this.places.push(this.place(hash, [length + 1, low, high, this.tails.length, code]));
    for (let at = 8; at < length; at += 4) this.tails.push(view.getInt32(start + Math.min(at, length - 4), true));
  }

  private hasTail(tail: number, view: DataView, start: number, length: number): boolean {
    for (let at = 8; at < length; at += 4) {
      if (this.tails[tail++] !== view.getInt32(start + Math.min(at, length - 4), true)) return false;
    }
    return true;
  }

  private place(hash: number, contents: ArrayLike<number>): number {
    let slot = hash >>> (32 - this.bits);
    while (this.slots[SLOT_INTS * slot] !== 0) slot = (slot + 1) & ((1 << this.bits) - 1);
    this.slots.set(contents, SLOT_INTS * slot);
    return SLOT_INTS * slot;
  }

  private grow(): void {
    const { slots, places } = this;
    this.bits += 2;
    this.slots = new Int32Array(SLOT_INTS << this.bits);
    places.forEach((at, token) => (places[token] = this.place(this.hashes[token], slots.subarray(at, at + SLOT_INTS))));
  }
}

function hashOf(low: number, high: number, view: DataView, start: number, length: number): number {
  let hash = Math.imul(low, 0x85ebca6b) ^ high;
  for (let at = 8; at < length; at += 4)
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ view.getInt32(start + Math.min(at, length - 4), true);
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}
