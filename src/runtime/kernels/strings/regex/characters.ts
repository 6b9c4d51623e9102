// Reads the parts of a Java pattern that match one character. JavaScript cannot ignore case in only a part of a
// pattern, or for ASCII alone, so the other cases are spelled out.
import { propertyMembers, shorthandMembers } from "./properties.js";
import type { Scanner } from "./scanner.js";

/** A union of the members of one JavaScript class, and of patterns for what a class cannot say. */
interface CharacterSet {
  members: string;
  patterns: string[];
}

function sourceOf({ members, patterns }: CharacterSet): string {
  if (patterns.length === 0) return /^\w$|^\\u\{\w+\}$/.test(members) ? members : `[${members}]`;
  // The alternatives may overlap. In a lookahead they cannot multiply the ways to backtrack.
  return members === "" && patterns.length === 1
    ? patterns[0]
    : `(?:(?=${[`[${members}]`, ...patterns].join("|")})[^])`;
}

function complement(set: CharacterSet): CharacterSet {
  return { members: "", patterns: [set.patterns.length === 0 ? `[^${set.members}]` : `(?:(?!${sourceOf(set)})[^])`] };
}

function escape(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /\w/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
}

function mapCase(codePoint: number, method: "toUpperCase" | "toLowerCase"): number {
  const [mapped, more] = String.fromCodePoint(codePoint)[method]();
  return more === undefined ? mapped.codePointAt(0)! : codePoint;
}

const LAST_CASED = 0x1e943;
let caseFamilies: number[][] | undefined;

/** The groups of characters that differ only in case. */
function findCaseFamilies(): number[][] {
  const families = new Map<number, number[]>();
  for (let codePoint = 0; codePoint <= LAST_CASED; codePoint++) {
    const folded = mapCase(mapCase(codePoint, "toUpperCase"), "toLowerCase");
    if (folded !== codePoint) families.set(folded, [...(families.get(folded) ?? [folded]), codePoint]);
  }
  return [...families.values()];
}

function rangeSet(scanner: Scanner, low: number, high: number): CharacterSet {
  let members = low === high ? escape(low) : `${escape(low)}-${escape(high)}`;
  if (scanner.has("i")) {
    const families = scanner.has("u")
      ? (caseFamilies ??= findCaseFamilies())
      : Array.from({ length: 26 }, (_, letter) => [0x41 + letter, 0x61 + letter]);
    const isInside = (codePoint: number): boolean => codePoint >= low && codePoint <= high;
    for (const family of families.filter((cases) => cases.some(isInside))) {
      members += family.map((codePoint) => (isInside(codePoint) ? "" : escape(codePoint))).join("");
    }
  }
  return { members, patterns: [] };
}

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

function readCodePoint(scanner: Scanner): number {
  let match = scanner.take(/^\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/);
  if (match) return String.fromCharCode(parseInt(match[1], 16), parseInt(match[2], 16)).codePointAt(0)!;
  if ((match = scanner.take(/^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{([\da-fA-F]+)\})/))) {
    const codePoint = parseInt(match[1] ?? match[2] ?? match[3], 16);
    return codePoint > 0x10ffff ? scanner.fail(`${match[0]}, which is past the last code point`) : codePoint;
  }
  if ((match = scanner.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/))) return parseInt(match[1], 8);
  if ((match = scanner.take(/^\\c([^])/u))) return match[1].codePointAt(0)! ^ 64;
  if ((match = scanner.take(/^\\([atnfre])/))) return CONTROLS[match[1]];
  if (scanner.sees(/^\\N\{/)) scanner.refuse("a character name, \\N{...}");
  if ((match = scanner.take(/^\\(?:[A-Za-z\d]|$)/))) scanner.fail(`the unknown or unfinished escape ${match[0]}`);
  return (scanner.take(/^\\?([^])/u) ?? scanner.fail("a [ with no ]"))[1].codePointAt(0)!;
}

function readNamedSet(scanner: Scanner): CharacterSet | undefined {
  const match = scanner.take(/^\\(?:([dswhv])|(p)(?:\{([^}]*)\}|([^{])))/i);
  if (!match) return undefined;
  const letter = match[1] ?? match[2];
  const members = match[1]
    ? shorthandMembers(scanner, letter.toLowerCase())
    : propertyMembers(scanner, match[3] ?? match[4]);
  const set = { members, patterns: [] };
  return letter === letter.toLowerCase() ? set : complement(set);
}

function readRange(scanner: Scanner): CharacterSet {
  const low = readCodePoint(scanner);
  const high = scanner.take(/^-(?![[\]])/) ? readCodePoint(scanner) : low;
  return high < low ? scanner.fail("a range that ends before it starts") : rangeSet(scanner, low, high);
}

function readClass(scanner: Scanner): CharacterSet | undefined {
  const opening = scanner.take(/^\[(\^?)/);
  if (!opening) return undefined;
  const operands: CharacterSet[] = [{ members: "", patterns: [] }];
  // A ] that comes first is a member.
  do {
    if (scanner.take(/^&&/)) operands.unshift({ members: "", patterns: [] });
    else {
      const item = readClass(scanner) ?? readNamedSet(scanner) ?? readRange(scanner);
      operands[0].members += item.members;
      operands[0].patterns.push(...item.patterns);
    }
  } while (!scanner.take(/^\]/));
  const [first, ...others] = operands.filter((operand) => operand.members !== "" || operand.patterns.length > 0);
  if (!first) scanner.fail("a class with no members");
  const checks = others.map((other) => `(?=${sourceOf(other)})`).join("");
  const set = checks ? { members: "", patterns: [`(?:${checks}${sourceOf(first)})`] } : first;
  return opening[1] ? complement(set) : set;
}

/** Reads a class, an escape or a literal character, and returns the JavaScript pattern for it. */
export function readCharacter(scanner: Scanner): string {
  const set = readClass(scanner) ?? readNamedSet(scanner);
  if (set) return sourceOf(set);
  const codePoint = readCodePoint(scanner);
  return sourceOf(rangeSet(scanner, codePoint, codePoint));
}
