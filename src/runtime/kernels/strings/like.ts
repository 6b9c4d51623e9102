import { encodeText } from "../../columns/bytes.js";
import { fail } from "../../errors.js";
import { Needle } from "./needle.js";
import { characterEnd, skipCharactersBack } from "./utf8.js";

/** What lies between two `%`: its characters, with null for each `_`. */
export type LikePiece = (string | null)[];

export function parseLike(pattern: string, escape: string): LikePiece[] {
  const pieces: LikePiece[] = [[]];
  const characters = [...pattern];
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at];
    const piece = pieces[pieces.length - 1];
    if (character === escape) {
      const escaped: string | undefined = characters[++at];
      if (escaped !== "_" && escaped !== "%" && escaped !== escape) {
        fail(
          `INVALID_FORMAT.${escaped === undefined ? "ESC_AT_THE_END" : "ESC_IN_THE_MIDDLE"}`,
          `in the LIKE pattern '${pattern}', ${escape} is followed by ${escaped === undefined ? "nothing" : `'${escaped}'`}`,
          `It can escape only _, % and itself. Write it twice to match one ${escape}.`,
        );
      }
      piece.push(escaped);
    } else if (character === "%") pieces.push([]);
    else piece.push(character === "_" ? null : character);
  }
  return pieces;
}

/** Stands for `_`. UTF-8 never uses this byte. */
const ANY = 0xff;

interface Piece {
  readonly bytes: Uint8Array;
  readonly characters: number;
  /** Set for a piece that has no `_`, and is searched for. */
  readonly needle?: Needle;
}

/** Where the piece ends if it matches at `at`, or else -1. */
function matchAt(piece: Uint8Array, bytes: Uint8Array, at: number, end: number): number {
  for (let index = 0; index < piece.length; index++) {
    if (at >= end) return -1;
    if (piece[index] === ANY) at = characterEnd(bytes, at, end);
    else if (piece[index] !== bytes[at++]) return -1;
  }
  return at;
}

/** Where the piece's first match ends, or else -1. */
function search(piece: Piece, bytes: Uint8Array, start: number, end: number): number {
  if (piece.needle) {
    const found = piece.needle.indexIn(bytes, start, end);
    return found < 0 ? -1 : found + piece.bytes.length;
  }
  for (let at = start; at < end; at = characterEnd(bytes, at, end)) {
    const matchEnd = matchAt(piece.bytes, bytes, at, end);
    if (matchEnd >= 0) return matchEnd;
  }
  return -1;
}

/** A piece has a fixed number of characters, so its first match is always the best, and nothing backtracks. */
export class LikePattern {
  private readonly pieces: readonly Piece[];

  constructor(pattern: string, escape: string) {
    this.pieces = parseLike(pattern, escape).map((piece, index, all) => {
      const bytes = Uint8Array.from(
        piece.flatMap((character) => (character === null ? [ANY] : [...encodeText(character)])),
      );
      const isSought = index > 0 && index < all.length - 1 && !piece.includes(null);
      return { bytes, characters: piece.length, needle: isSought ? new Needle(bytes) : undefined };
    });
  }

  matches(bytes: Uint8Array, start: number, end: number): boolean {
    const { pieces } = this;
    const last = pieces.length - 1;
    let at = matchAt(pieces[0].bytes, bytes, start, end);
    if (last === 0) return at === end;
    for (let index = 1; index < last && at >= 0; index++) at = search(pieces[index], bytes, at, end);
    if (at < 0) return false;
    const suffix = pieces[last];
    return matchAt(suffix.bytes, bytes, skipCharactersBack(bytes, at, end, suffix.characters), end) === end;
  }
}
