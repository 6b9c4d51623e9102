import { ByteBuffer, encodeText, equalBytes } from "../../columns/bytes.js";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  NULL_START,
  OPEN_ARRAY,
  OPEN_OBJECT,
  skipColon,
  skipComma,
  skipSpace,
  skipString,
  skipValue,
} from "../../json/scanner.js";
import { JsonDocument, keyEquals, writeCompact, writeUnquoted } from "./json-text.js";

/** A member's name, an element's index, or every element. */
type Step = Uint8Array | number | "*";

/**
 * How a match is written. At the `top` a string loses its quotes, and a wildcard's only match its brackets. Under two
 * wildcards in a row, arrays are `flattened`.
 */
type Style = "top" | "inside" | "flattened";

function parsePath(path: string): Step[] | undefined {
  const steps: Step[] = [];
  const step = /\[(\d+|\*)\]|\.\s*([^.[*\s][^.[]*)|\['\s*([^'?]+)'\]/y;
  for (step.lastIndex = 1; step.lastIndex < path.length;) {
    const match = step.exec(path);
    if (match === null) return undefined;
    const [, index, bare, quoted] = match;
    steps.push(index === undefined ? encodeText(bare ?? quoted) : index === "*" ? index : Number(index));
  }
  return path.startsWith("$") ? steps : undefined;
}

/** Takes parts out of JSON text, for `get_json_object` and `json_tuple`. */
export class JsonExtractor {
  /** The text that the last path found. */
  readonly result = new ByteBuffer();
  private readonly document = new JsonDocument(true);
  private isValid = false;
  private readonly path = new ByteBuffer();
  private steps: readonly Step[] | undefined;

  open(bytes: Uint8Array, start: number, end: number): this {
    this.isValid = this.document.open(bytes, start, end);
    return this;
  }

  /** Returns whether a path matches. One that is malformed matches nothing. */
  findPath(path: Uint8Array, start: number, end: number): boolean {
    if (!equalBytes(path, start, end, this.path.bytes, 0, this.path.length)) {
      this.path.clear().append(path, start, end);
      this.steps = parsePath(this.path.toString());
    }
    this.result.clear();
    return this.isValid && this.steps !== undefined && this.follow(this.document.start, this.steps, 0, "top");
  }

  /** Puts in `out` the outermost object's last member of that name that is not null, and returns whether it has one. */
  findMember(out: ByteBuffer, name: Uint8Array, start: number, end: number): boolean {
    if (!this.isValid || this.document.bytes[this.document.start] !== OPEN_OBJECT) return false;
    let last = -1;
    for (let at = this.document.start; (at = this.nextMember(at, name, start, end)) >= 0; at = this.endOf(at))
      last = at;
    if (last >= 0) writeUnquoted(out.clear(), this.document.bytes, last, this.endOf(last));
    return last >= 0;
  }

  private endOf(value: number): number {
    return skipValue(this.document.bytes, value, this.document.end);
  }

  /** From an object's opening brace or the end of a member: the next value of that name that is not null, or -1. */
  private nextMember(at: number, name: Uint8Array, from: number, to: number): number {
    const { bytes, end } = this.document;
    at = bytes[at] === OPEN_OBJECT ? skipSpace(bytes, at + 1, end) : skipComma(bytes, at, end);
    while (bytes[at] !== CLOSE_OBJECT) {
      const keyEnd = skipString(bytes, at, end);
      const value = skipColon(bytes, keyEnd, end);
      if (bytes[value] !== NULL_START && keyEquals(bytes, at, keyEnd, name, from, to)) return value;
      at = skipComma(bytes, this.endOf(value), end);
    }
    return -1;
  }

  /** Writes what the steps from `depth` on find in the value at `at`, and returns whether they found anything. */
  private follow(at: number, steps: readonly Step[], depth: number, style: Style): boolean {
    const { bytes, end } = this.document;
    const step = steps[depth] as Step | undefined;
    if (step === undefined) {
      if (style === "flattened" && bytes[at] === OPEN_ARRAY) return this.followEach(at, steps, depth, style) > 0;
      this.separate();
      (style === "top" ? writeUnquoted : writeCompact)(this.result, bytes, at, this.endOf(at));
      return true;
    }
    if (typeof step === "object") {
      if (bytes[at] !== OPEN_OBJECT) return false;
      for (; (at = this.nextMember(at, step, 0, step.length)) >= 0; at = this.endOf(at)) {
        if (this.follow(at, steps, depth + 1, style)) return true;
      }
      return false;
    }
    if (bytes[at] !== OPEN_ARRAY) return false;
    if (step === "*") return this.followWildcard(at, steps, depth, style);
    at = skipSpace(bytes, at + 1, end);
    for (let index = 0; index < step && bytes[at] !== CLOSE_ARRAY; index++) at = skipComma(bytes, this.endOf(at), end);
    return bytes[at] !== CLOSE_ARRAY && this.follow(at, steps, depth + 1, steps[depth + 1] === "*" ? "inside" : style);
  }

  private followWildcard(at: number, steps: readonly Step[], depth: number, style: Style): boolean {
    const { result } = this;
    const before = result.length;
    this.separate();
    const opening = result.length;
    result.push(OPEN_ARRAY);
    const isDouble = steps[depth + 1] === "*";
    const count = this.followEach(
      at,
      steps,
      depth + (isDouble ? 2 : 1),
      isDouble || style === "flattened" ? "flattened" : "inside",
    );
    if (isDouble || style === "inside" || count > 1) result.push(CLOSE_ARRAY);
    else if (count === 0) result.length = before;
    else result.bytes.copyWithin(opening, opening + 1, result.length--);
    return count > 0;
  }

  /** Follows the steps in each element of an array, and returns in how many they found something. */
  private followEach(at: number, steps: readonly Step[], depth: number, style: Style): number {
    const { bytes, end } = this.document;
    let count = 0;
    for (at = skipSpace(bytes, at + 1, end); bytes[at] !== CLOSE_ARRAY; at = skipComma(bytes, this.endOf(at), end)) {
      if (this.follow(at, steps, depth, style)) count++;
    }
    return count;
  }

  private separate(): void {
    const { result } = this;
    if (result.length > 0 && result.bytes[result.length - 1] !== OPEN_ARRAY) result.push(COMMA);
  }
}
