import { decodeText } from "../columns/bytes.js";
import { Interner } from "../operators/interner.js";
import { JsonString } from "./strings.js";

/** Objects used as maps have endless keys, so only so many are remembered. */
const MAX_KEYS = 4096;

/** Finds which field an object's key names. */
export class MemberIndex {
  /** Whether the last key found was spelt as its field is. Such a key outranks one that differs in case. */
  exact = false;
  private readonly byName = new Map<string, number>();
  private readonly byLowerCase = new Map<string, number>();
  private readonly seen = new Interner();
  /** For each key seen: twice its field's index, plus one if exact. */
  private readonly matches: number[] = [];
  private readonly key = new JsonString();

  constructor(fields: readonly { readonly name: string }[], caseSensitive: boolean) {
    fields.forEach(({ name }, index) => {
      this.byName.set(name, index);
      if (!caseSensitive) this.byLowerCase.set(name.toLowerCase(), index);
    });
  }

  /** The index of the field for a checked key, with its quotes, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const known = this.seen.find(bytes, start, end);
    const match = known < 0 ? this.match(bytes, start, end) : this.matches[known];
    this.exact = (match & 1) === 1;
    return match >> 1;
  }

  private match(bytes: Uint8Array, start: number, end: number): number {
    const key = this.key.read(bytes, start, end);
    const name = decodeText(key.bytes, key.start, key.end);
    const exact = this.byName.get(name);
    const match = exact === undefined ? 2 * (this.byLowerCase.get(name.trim().toLowerCase()) ?? -1) : 2 * exact + 1;
    if (this.seen.size < MAX_KEYS) this.matches[this.seen.intern(bytes, start, end)] = match;
    return match;
  }
}
