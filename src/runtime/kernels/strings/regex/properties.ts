// Java's named classes, as what goes between the brackets of a JavaScript class.
import type { Scanner } from "./scanner.js";

const ASCII_CLASSES: Readonly<Record<string, string>> = {
  Lower: "a-z",
  Upper: "A-Z",
  ASCII: "\\0-\\x7f",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  Punct: "!-\\/:-@\\[-`\\{-~",
  Graph: "!-~",
  Print: " -~",
  Blank: " \\t",
  Cntrl: "\\0-\\x1f\\x7f",
  XDigit: "0-9a-fA-F",
  Space: " \\t-\\r",
};

/** By name in lower case, without underscores. */
const UNICODE_CLASSES: Readonly<Record<string, string>> = {
  alpha: "\\p{Alpha}",
  alphabetic: "\\p{Alpha}",
  alnum: "\\p{Alpha}\\p{Nd}",
  ascii: "\\0-\\x7f",
  assigned: "\\p{Assigned}",
  blank: "\\t\\p{Zs}",
  cntrl: "\\p{Cc}",
  control: "\\p{Cc}",
  digit: "\\p{Nd}",
  hexdigit: "\\p{Nd}\\p{Hex}",
  ideographic: "\\p{Ideo}",
  joincontrol: "\\p{Join_C}",
  letter: "\\p{L}",
  letterordigit: "\\p{L}\\p{Nd}",
  lower: "\\p{Lower}",
  lowercase: "\\p{Lower}",
  punct: "\\p{P}",
  punctuation: "\\p{P}",
  space: "\\p{White_Space}",
  titlecase: "\\p{Lt}",
  upper: "\\p{Upper}",
  uppercase: "\\p{Upper}",
  whitespace: "\\p{White_Space}",
  word: "\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_C}",
  xdigit: "\\p{Nd}\\p{Hex}",
};

function lookUp(table: Readonly<Record<string, string>>, name: string): string | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function ifKnown(property: string): string | undefined {
  try {
    return new RegExp(`\\p{${property}}`, "u").source;
  } catch {
    return undefined;
  }
}

const unicodeClass = (name: string): string | undefined =>
  lookUp(UNICODE_CLASSES, name.toLowerCase().replaceAll("_", ""));
const category = (name: string): string | undefined => (name.length <= 2 ? ifKnown(`gc=${name}`) : undefined);
const script = (name: string): string | undefined =>
  ifKnown(`sc=${name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase())}`);

function findProperty(name: string, isUnicode: boolean): string | undefined {
  const [, prefix, rest] = /^(Is|java|(?:sc|script|gc|general_category)=|)(.*)$/s.exec(name)!;
  if (prefix === "Is") return unicodeClass(rest) ?? category(rest) ?? script(rest);
  if (prefix === "java")
    return /^(?:(?:Lower|Upper|Title)Case|Letter|Digit|LetterOrDigit|Alphabetic)$/.test(rest)
      ? unicodeClass(rest)
      : undefined;
  if (prefix !== "") return prefix.startsWith("s") ? script(rest) : category(rest);
  const ascii = lookUp(ASCII_CLASSES, name);
  return ascii === undefined ? category(name) : isUnicode ? unicodeClass(name) : ascii;
}

/** The members of `\p{name}`. Where case is ignored, a class of one case has the others too. */
export function propertyMembers(scanner: Scanner, name: string): string {
  const members = /^[\w=]+$/.test(name) ? findProperty(name, scanner.has("U")) : undefined;
  if (members === undefined) return scanner.refuse(`the character property \\p{${name}}`);
  if (!scanner.has("i")) return members;
  if (members === "a-z" || members === "A-Z") return ASCII_CLASSES.Alpha;
  return members.replace(/=L[ult]\}/, "=LC}").replace(/\{(?:Lower|Upper|Lt)\}/, "{Cased}");
}

/** The members of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandMembers(scanner: Scanner, letter: string): string {
  if (letter === "h") return "\\t\\u180e\\p{Zs}";
  if (letter === "v") return "\\n-\\r\\x85\\u2028\\u2029";
  if (letter === "w") return scanner.has("U") ? UNICODE_CLASSES.word : "\\w";
  return propertyMembers(scanner, letter === "d" ? "Digit" : "Space");
}
