import { readAnchor } from "./anchors.js";
import { readCharacter } from "./characters.js";
import { Scanner } from "./scanner.js";

/** A Java pattern in JavaScript's syntax, as plain data. */
export interface TranslatedRegex {
  readonly pattern: string;
  /** For the `u` flag. */
  readonly source: string;
  /**
   * The JavaScript number of each Java group. It is -1 for a group that a repeat can skip, which Java remembers from an
   * earlier round and JavaScript forgets.
   */
  readonly groups: readonly number[];
  /** The Java numbers of named groups. */
  readonly names: readonly (readonly [string, number])[];
}

/** Writes every group with a name, since the groups that it adds shift the numbers. */
class Translator extends Scanner {
  groupCount = 0;
  readonly names = new Map<string, number>();
  readonly forgotten = new Set<number>();
  /** The groups that have matched, by whatever way this point is reached. */
  private certain = new Set<number>();
  private atomicCount = 0;
  private isBehind = false;

  readAlternatives(): string {
    const before = this.certain;
    const branches: string[] = [];
    let common: number[] | undefined;
    do {
      this.certain = new Set(before);
      let branch = "";
      while (!this.sees(/^(?:[|)]|$)/)) branch += this.readRepeat();
      branches.push(branch);
      common = (common ?? [...this.certain]).filter((group) => this.certain.has(group));
    } while (this.take(/^\|/));
    this.certain = new Set(common);
    return branches.join("|");
  }

  private readRepeat(): string {
    const [certainBefore, groupsBefore] = [new Set(this.certain), this.groupCount];
    const atom = this.readAtom();
    const repeat = atom === "" ? undefined : this.take(/^(?:[*+?]|\{(\d+)(?:,(\d*))?\})/);
    if (!repeat) return atom;
    const [quantifier, least, most] = repeat;
    if (most && Number(most) < Number(least)) this.fail(`the repeat ${quantifier}, whose bounds are out of order`);
    for (let group = groupsBefore + 1; group <= this.groupCount; group++) {
      if (quantifier !== "?" && !this.certain.has(group)) this.forgotten.add(group);
    }
    if (quantifier === "*" || quantifier === "?" || Number(least) === 0) this.certain = certainBefore;
    if (this.take(/^\+/)) return this.atomic(atom + quantifier);
    return atom + quantifier + (this.take(/^\?/) ? "?" : "");
  }

  /** A lookahead never gives back what it matched, so one that captures can stand for an atomic group. */
  private atomic(source: string): string {
    if (this.isBehind) this.refuse("an atomic group or possessive repeat inside a lookbehind");
    const name = `a${++this.atomicCount}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private readAtom(): string {
    const dangling = this.take(/^[*+?{]/);
    if (dangling) this.fail(`a ${dangling[0]} that repeats nothing, or is malformed`);
    return this.readGroup() ?? this.readBackreference() ?? readAnchor(this) ?? readCharacter(this);
  }

  private readGroup(): string | undefined {
    const opening = this.take(/^\((?:\?(?:(<?[=!]|>)|<([A-Za-z][A-Za-z\d]*)>|([a-zU]*)(?:-([a-zU]*))?([:)]))|(?!\?))/);
    if (!opening) return this.sees(/^\(/) ? this.fail("an unknown kind of group") : undefined;
    const [, kind, name, on, off = "", flagsEnd] = opening;
    const outer = { flags: this.flags, isBehind: this.isBehind, certain: this.certain };
    if (flagsEnd) this.setFlags(on, off);
    if (flagsEnd === ")") return "";
    const group = kind || flagsEnd ? 0 : ++this.groupCount;
    if (this.names.has(name)) this.fail(`two groups named ${name}`);
    if (name) this.names.set(name, group);
    if (kind && kind !== ">") this.isBehind = kind.startsWith("<");
    const inside = this.readAlternatives();
    if (!this.take(/^\)/)) this.fail("a ( with no )");
    this.flags = outer.flags;
    this.isBehind = outer.isBehind;
    if (kind?.endsWith("!")) this.certain = outer.certain;
    if (group === 0) return kind === ">" ? this.atomic(inside) : kind ? `(?:(?${kind}${inside}))` : `(?:${inside})`;
    this.certain.add(group);
    return `(?<g${group}>${inside})`;
  }

  private setFlags(on: string, off: string): void {
    if (on.includes("c")) this.refuse("canonical equivalence, (?c)");
    if (/[^idmsuxU]/.test(on + off)) this.fail("an unknown flag");
    const [added, removed] = [on, off].map((flags) => flags.replace("U", "Uu"));
    this.flags = [...(this.flags + added)].filter((flag) => !removed.includes(flag)).join("");
  }

  private readBackreference(): string | undefined {
    const reference = this.take(/^\\(?:([1-9])|k<(\w+)>)/);
    if (!reference) return undefined;
    let group = reference[1]
      ? Number(reference[1])
      : (this.names.get(reference[2]) ?? this.fail(`no group named ${reference[2]}`));
    for (let digit = 0; reference[1] && digit <= 9 && 10 * group + digit <= this.groupCount; digit++) {
      if (this.take(new RegExp(`^${digit}`))) [group, digit] = [10 * group + digit, -1];
    }
    if (this.has("i")) this.refuse("a backreference that ignores case");
    // Java fails such a reference, and JavaScript matches the empty string.
    if (!this.certain.has(group)) this.refuse("a backreference to a group that may not have matched");
    return `\\k<g${group}>`;
  }
}

export function translateRegex(pattern: string): TranslatedRegex {
  const translator = new Translator(pattern);
  const named = translator.readAlternatives();
  if (translator.take(/^\)/)) translator.fail("a ) with no (");
  // Numbered groups match faster than named ones.
  const order = ["g0"];
  const source = named
    .replace(/\(\?<(\w+)>/g, (_, name: string) => (order.push(name), "("))
    .replace(/\\k<(\w+)>/g, (_, name: string) => `(?:\\${order.indexOf(name)})`);
  const groups = Array.from({ length: translator.groupCount + 1 }, (_, group) =>
    translator.forgotten.has(group) ? -1 : order.indexOf(`g${group}`),
  );
  return { pattern, source, groups, names: [...translator.names] };
}
