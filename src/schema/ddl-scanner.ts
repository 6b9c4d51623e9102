import { FlintsetError } from "../runtime/errors.js";

const GAP = /(?:\s|--[^\r\n]*|\/\*[^]*?\*\/)*/y;
const WORD = /[\p{L}\p{N}_]+/uy;
const BACK_TICKED = /`(?:[^`]|``)*`/y;
const QUOTED = /'(?:[^'\\]|\\[^]|'')*'|"(?:[^"\\]|\\[^]|"")*"/y;
const ESCAPED: Readonly<Record<string, string>> = { 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1a" };

/** The words and punctuation of DDL. It reads nothing ahead, so that a type can end in the middle of other SQL. */
export class DdlScanner {
  constructor(
    private readonly text: string,
    /** Just after the last token that was taken. */
    public end: number,
  ) {}

  /** Takes a keyword, in any case, or a mark. */
  accept(token: string): boolean {
    const start = this.nextStart();
    const next = /\w/.test(token) ? this.peek(WORD)?.toLowerCase() : this.text[start];
    if (next === token) this.end = start + token.length;
    return next === token;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.expected(`'${token.toUpperCase()}'`);
  }

  expectEnd(): void {
    if (this.nextStart() < this.text.length) throw this.expected("the end");
  }

  word(wanted: string): string {
    return this.take(WORD, wanted).toLowerCase();
  }

  integer(): number {
    return Number(this.take(/\d+/y, "a whole number"));
  }

  name(): string {
    if (this.peek(BACK_TICKED) === undefined) return this.take(WORD, "a name");
    return this.take(BACK_TICKED, "a name").slice(1, -1).replaceAll("``", "`");
  }

  string(): string {
    const quoted = this.take(QUOTED, "a quoted string");
    return quoted.slice(1, -1).replace(/\\u([\da-fA-F]{4})|\\([^])|''|""/g, (all, unit?: string, escaped?: string) => {
      if (unit !== undefined) return String.fromCharCode(parseInt(unit, 16));
      if (escaped !== undefined) return ESCAPED[escaped] ?? escaped;
      return all[0] === quoted[0] ? all[0] : all;
    });
  }

  nextStart(): number {
    GAP.lastIndex = this.end;
    GAP.test(this.text);
    return GAP.lastIndex;
  }

  error(code: string, problem: string, at: number, advice?: string): FlintsetError {
    const shown = `${at > 40 ? "..." : ""}${this.text.slice(Math.max(0, at - 40), at + 40)}${at + 40 < this.text.length ? "..." : ""}`;
    return new FlintsetError(code, `${problem} (character ${at + 1} of ${JSON.stringify(shown)})`, { advice });
  }

  expected(wanted: string): FlintsetError {
    const at = this.nextStart();
    const found = at < this.text.length ? `'${this.peek(WORD) ?? this.text[at]}'` : "the end";
    return this.error("PARSE_SYNTAX_ERROR", `expected ${wanted} but found ${found}`, at);
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.nextStart();
    return pattern.exec(this.text)?.[0];
  }

  private take(pattern: RegExp, wanted: string): string {
    const token = this.peek(pattern);
    if (token === undefined) throw this.expected(wanted);
    this.end = pattern.lastIndex;
    return token;
  }
}
