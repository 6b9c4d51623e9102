import { decodeText } from "../../columns/bytes.js";
import { Interner } from "../../operators/interner.js";

const CAPACITY = 1024;

/** Compiles each distinct pattern of a column once, and starts afresh when it has seen too many. */
export class PatternCache<Compiled> {
  private patterns = new Interner();
  private compiled: Compiled[] = [];

  constructor(private readonly compile: (pattern: string) => Compiled) {}

  get(bytes: Uint8Array, start: number, end: number): Compiled {
    if (this.patterns.size > CAPACITY) [this.patterns, this.compiled] = [new Interner(), []];
    return (this.compiled[this.patterns.intern(bytes, start, end)] ??= this.compile(decodeText(bytes, start, end)));
  }
}
