import { compareDoubles } from "./percentiles.js";

/** How many values wait before they are sorted in. It is Spark's number, so that one partition gives Spark's answers. */
const MOST_PENDING = 50_000;
const MOST_UNPRUNED = 10_000;

// A sample is three numbers: a value, how many values it stands for, and how far above that its rank may be.
const [WEIGHT, SLACK, SAMPLE] = [1, 2, 3];
const NO_SAMPLES = /* @__PURE__ */ new Float64Array(0);

/** A Greenwald-Khanna summary, which finds a value whose rank is within `error` times the count of the one asked for. */
export class QuantileSketch {
  private samples = NO_SAMPLES;
  private count = 0;
  private pending: number[] = [];
  private isPruned = true;

  constructor(private readonly error: number) {}

  add(value: number): void {
    if (this.pending.push(value) < MOST_PENDING) return;
    this.sortIn();
    if (this.samples.length >= SAMPLE * MOST_UNPRUNED) this.prune();
  }

  merge(bytes: Uint8Array, start: number, end: number): this {
    if (start === end) return this;
    const other = new Float64Array(new Uint8Array(bytes.subarray(start, end)).buffer);
    let otherCount = 0;
    for (let at = 0; at < other.length; at += SAMPLE) otherCount += other[at + WEIGHT];
    this.settle();
    this.isPruned = this.count === 0;
    this.interleave(other, this.tolerance(otherCount), this.tolerance(this.count));
    this.count += otherCount;
    return this;
  }

  toBytes(): Uint8Array {
    const { buffer, byteOffset, byteLength } = this.settle();
    return new Uint8Array(buffer, byteOffset, byteLength);
  }

  /** There are none when no value has been added. */
  quantiles(fractions: readonly number[]): number[] | undefined {
    const samples = this.settle();
    if (samples.length === 0) return undefined;
    const last = samples.length - SAMPLE;
    let widest = 0;
    for (let at = 0; at <= last; at += SAMPLE) widest = Math.max(widest, samples[at + WEIGHT] + samples[at + SLACK]);
    const margin = Math.floor(widest / 2);
    return fractions.map((fraction) => {
      if (fraction <= this.error) return samples[0];
      if (fraction >= 1 - this.error) return samples[last];
      const rank = Math.ceil(fraction * this.count);
      for (let at = 0, least = 0; at < last; at += SAMPLE) {
        least += samples[at + WEIGHT];
        if (rank <= least + margin && rank >= least + samples[at + SLACK] - margin) return samples[at];
      }
      return samples[last];
    });
  }

  private tolerance(count: number): number {
    return Math.floor(2 * this.error * count);
  }

  private settle(): Float64Array {
    if (this.pending.length > 0) this.sortIn();
    if (!this.isPruned) this.prune();
    return this.samples;
  }

  private sortIn(): void {
    const values = new Float64Array(this.pending).sort();
    const added = new Float64Array(SAMPLE * values.length);
    for (let index = 0, at = 0; index < values.length; index++, at += SAMPLE) {
      added[at] = values[index];
      added[at + WEIGHT] = 1;
      added[at + SLACK] = this.tolerance(++this.count);
    }
    this.interleave(added, 0, 0);
    // The ranks of the least and the greatest are certain.
    this.samples[SLACK] = this.samples[this.samples.length - SAMPLE + SLACK] = 0;
    this.pending = [];
    this.isPruned = false;
  }

  /** Merges in sorted samples. One that falls among those of the other side gains that side's doubt as slack. */
  private interleave(other: Float64Array, otherDoubt: number, ownDoubt: number): void {
    const own = this.samples;
    const merged = (this.samples = new Float64Array(own.length + other.length));
    for (let to = 0, ownAt = 0, otherAt = 0; to < merged.length; to += SAMPLE) {
      const hasBoth = ownAt < own.length && otherAt < other.length;
      const takesOwn = hasBoth ? compareDoubles(own[ownAt], other[otherAt]) <= 0 : ownAt < own.length;
      const source = takesOwn ? own : other;
      const at = takesOwn ? ownAt : otherAt;
      const isAmong = hasBoth && (takesOwn ? otherAt : ownAt) > 0;
      merged[to] = source[at];
      merged[to + WEIGHT] = source[at + WEIGHT];
      merged[to + SLACK] = source[at + SLACK] + (isAmong ? (takesOwn ? otherDoubt : ownDoubt) : 0);
      if (takesOwn) ownAt += SAMPLE;
      else otherAt += SAMPLE;
    }
  }

  /** Folds each sample but the least into the next, wherever the error allows it. */
  private prune(): void {
    const { samples } = this;
    const limit = 2 * this.error * this.count;
    let kept = samples.length - SAMPLE;
    for (let at = kept - SAMPLE; at >= 0; at -= SAMPLE) {
      if (at > 0 && samples[at + WEIGHT] + samples[kept + WEIGHT] + samples[kept + SLACK] < limit) {
        samples[kept + WEIGHT] += samples[at + WEIGHT];
      } else {
        kept -= SAMPLE;
        for (let part = 0; part < SAMPLE; part++) samples[kept + part] = samples[at + part];
      }
    }
    this.samples = samples.slice(kept);
    this.isPruned = true;
  }
}
