import { errorInSql } from "./errors.js";

export interface Token {
  /** A `word` is a keyword or a bare name, and `quoted` is a name in back-ticks. */
  readonly kind: "word" | "quoted" | "string" | "number" | "symbol" | "end";
  /** As written, but with the quotes and escapes of a string or a quoted name undone. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, or a symbol. It is empty for other kinds. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s+|--[^\r\n]*/y;
const NUMBER = /(?:\d+\.\d*|\.\d+|\d+)(?:E[+-]?\d+)?(?:BD|[LSYFD])?(?![\p{L}\d_])/iuy;
const WORD = /[\p{L}\d_]+/uy;
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||[-+*/%&|^~!=<>()[\],.:;?]/y;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** The first token at or after `offset`. */
export function scanToken(text: string, offset: number): Token {
  const start = skipSpace(text, offset);
  if (start >= text.length) return { kind: "end", text: "", key: "", start, end: start };
  if (text[start] === "`") return scanQuoted(text, start);
  if (/^r?['"]/i.test(text.slice(start, start + 2))) return scanString(text, start);
  const number = matchAt(NUMBER, text, start);
  if (number) return { kind: "number", text: number, key: "", start, end: start + number.length };
  const word = matchAt(WORD, text, start);
  if (word) return { kind: "word", text: word, key: word.toUpperCase(), start, end: start + word.length };
  const symbol = matchAt(SYMBOL, text, start);
  if (symbol) return { kind: "symbol", text: symbol, key: symbol, start, end: start + symbol.length };
  const [character] = text.slice(start, start + 2);
  throw errorInSql(text, start, "PARSE_SYNTAX_ERROR", `unexpected character ${JSON.stringify(character)}`);
}

function skipSpace(text: string, offset: number): number {
  for (;;) {
    const space = matchAt(SPACE, text, offset);
    if (space) offset += space.length;
    else if (text.startsWith("/*", offset)) offset = skipComment(text, offset);
    else return offset;
  }
}

/** Bracketed comments nest. Hints look like them, and are ignored with them. */
function skipComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw errorInSql(text, start, "UNCLOSED_BRACKETED_COMMENT", "a comment is never closed", "End it with */.");
}

function scanQuoted(text: string, start: number): Token {
  let close = text.indexOf("`", start + 1);
  while (close >= 0 && text[close + 1] === "`") close = text.indexOf("`", close + 2);
  if (close < 0) throw errorInSql(text, start, "PARSE_SYNTAX_ERROR", "a back-ticked name is never closed");
  return { kind: "quoted", text: text.slice(start + 1, close).replaceAll("``", "`"), key: "", start, end: close + 1 };
}

function scanString(text: string, start: number): Token {
  const isRaw = /r/i.test(text[start]);
  const open = isRaw ? start + 1 : start;
  const quote = text[open];
  for (let at = open + 1; at < text.length; at++) {
    if (!isRaw && (text[at] === "\\" || (text[at] === quote && text[at + 1] === quote))) at++;
    else if (text[at] === quote) {
      const body = text.slice(open + 1, at);
      return { kind: "string", text: isRaw ? body : unescape(body, quote), key: "", start, end: at + 1 };
    }
  }
  throw errorInSql(text, start, "PARSE_SYNTAX_ERROR", "a string is never closed", `End it with ${quote}.`);
}

const ESCAPE = /''|""|\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|[^])/g;

/** `\%` and `\_` keep their backslash, for LIKE to see. */
const ESCAPED: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

function unescape(body: string, quote: string): string {
  return body.replace(ESCAPE, (escape) => {
    if (escape[0] !== "\\") return escape[0] === quote ? quote : escape;
    if (escape.length === 2) return ESCAPED[escape[1]] ?? escape[1];
    return String.fromCodePoint(escape.length === 4 ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16));
  });
}
