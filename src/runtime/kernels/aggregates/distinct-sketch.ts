const word = /* @__PURE__ */ new BigInt64Array(1);
const halves = /* @__PURE__ */ new Int32Array(word.buffer);

/** What empty registers add to the harmonic sum in Ertl's estimator, given their share (arXiv:1702.01284, σ). */
function weightOfEmpty(share: number): number {
  let sum = share;
  for (let power = share * share, scale = 1; power > 1e-20; power *= power, scale *= 2) sum += power * scale;
  return sum;
}

/** A HyperLogLog sketch of 2^bits registers. */
export class DistinctSketch {
  private readonly registers: Uint8Array;

  constructor(private readonly bits: number) {
    this.registers = new Uint8Array(2 ** bits);
  }

  /** The hash's first bits choose a register, which keeps the most leading zeros seen in the rest, plus one. */
  add(hash: bigint): void {
    word[0] = hash;
    const { bits, registers } = this;
    const register = halves[1] >>> (32 - bits);
    const rest = halves[1] << bits;
    const rank = 1 + (rest === 0 ? 32 - bits + Math.clz32(halves[0]) : Math.clz32(rest));
    if (rank > registers[register]) registers[register] = rank;
  }

  merge(bytes: Uint8Array, start: number, end: number): this {
    const { registers } = this;
    for (let at = start; at < end; at++) registers[at - start] = Math.max(registers[at - start], bytes[at]);
    return this;
  }

  toBytes(): Uint8Array {
    return this.registers;
  }

  estimate(): number {
    const size = this.registers.length;
    let empty = 0;
    let sum = 0;
    for (const rank of this.registers) {
      if (rank === 0) empty++;
      else sum += 2 ** -rank;
    }
    const alpha = [0.673, 0.697, 0.709][this.bits - 4] ?? 0.7213 / (1 + 1.079 / size);
    const raw = (alpha * size * size) / (sum + empty);
    if (raw <= 2.5 * size && empty > 0) return Math.round(size * Math.log(size / empty));
    // Here the raw estimate is biased. Spark corrects it from measured tables, and this formula does as well.
    return Math.round(raw < 5 * size ? (alpha * size * size) / (sum + size * weightOfEmpty(empty / size)) : raw);
  }
}
