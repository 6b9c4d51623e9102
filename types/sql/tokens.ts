/**
 * The first token of some SQL, as `[key, text, rest]`. The key is a word in lower case or a symbol, or else `'` for a
 * string, a back-tick for a quoted name, `#` for a number, and nothing at the end. A string's text is `string` where it
 * has escapes.
 */
export type Next<Sql> = Sql extends `${infer First}${infer Rest}`
  ? First extends Space
    ? Next<Rest>
    : First extends Delimiter
      ? Punctuation<Sql, First, Rest>
      : First extends Digit
        ? Numeral<Word<Sql>>
        : Word<Rest, First> extends [infer Text extends string, infer After extends string]
          ? [Text, After] extends ["r" | "R", `${infer Quote extends "'" | '"'}${string}`]
            ? After extends `${Quote}${string}${Quote}${infer Following}`
              ? ["'", string, Following]
              : Unreadable
            : [Lowercase<Text>, Text, After]
          : never
  : ["", "", ""];

export type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Space = " " | "\n" | "\t" | "\r";
// prettier-ignore
type Delimiter = "(" | ")" | "[" | "]" | "," | "." | ";" | ":" | "?" | "'" | '"' | "`" | "+" | "-" | "*" | "/" | "%" | "<" | ">" | "=" | "!" | "&" | "|" | "^" | "~" | "#" | "$" | "{" | "}" | "@" | "\\";
type Pair = "<=" | ">=" | "<>" | "!=" | "==" | "||" | "::" | "->" | "=>" | "!<" | "!>" | "|>";

/** The keys of tokens that are not names. */
export type NotAName = Exclude<Delimiter, "`"> | Pair | "<=>" | "";

/** Words that end a select list or a FROM clause. */
// prettier-ignore
export type ClauseWord = "from" | "where" | "group" | "having" | "order" | "limit" | "offset" | "union" | "intersect" | "except" | "minus" | "window" | "sort" | "cluster" | "distribute";

/** A token that no rule takes. */
type Unreadable = ["?", "", ""];

type Word<Sql, Text extends string = ""> = Sql extends `${infer First}${infer Rest}`
  ? First extends Space | Delimiter
    ? [Text, Sql]
    : Word<Rest, `${Text}${First}`>
  : [Text, ""];

type Numeral<Scanned> = Scanned extends [infer Text extends string, infer Rest]
  ? [Text, Rest] extends [`${string}${"e" | "E"}`, `${infer Sign extends "+" | "-"}${infer More}`]
    ? Numeral<Word<More, `${Text}${Sign}`>>
    : Rest extends `.${infer More}`
      ? Numeral<Word<More, `${Text}.`>>
      : ["#", Lowercase<Text>, Rest]
  : never;

type Punctuation<Sql, First extends string, Rest> = First extends "(" | ")" | ","
  ? [First, First, Rest]
  : First extends "'" | '"'
    ? Quoted<Rest, First>
    : First extends "`"
      ? Rest extends `${infer Name}\`${infer After}`
        ? After extends `\`${string}`
          ? Unreadable
          : ["`", Name, After]
        : Unreadable
      : Sql extends `--${infer Comment}`
        ? Next<Comment extends `${string}\n${infer After}` ? After : "">
        : Sql extends `/*${infer Comment}*/${infer After}`
          ? Comment extends `${string}/*${string}`
            ? Unreadable
            : Next<After>
          : Sql extends `.${Digit}${string}`
            ? Numeral<["", Sql]>
            : Sql extends `<=>${infer After}`
              ? ["<=>", "<=>", After]
              : Rest extends `${infer Second}${infer After}`
                ? `${First}${Second}` extends Pair
                  ? [`${First}${Second}`, "", After]
                  : [First extends "#" ? "?" : First, First, Rest]
                : [First, First, Rest];

type Quoted<Sql, Quote extends string, Escaped = false> = Sql extends `${infer Text}${Quote}${infer Rest}`
  ? Text extends `${string}\\${string}`
    ? Quoted<
        Sql extends `${string}\\${infer Escape}` ? (Escape extends `${string}${infer After}` ? After : "") : never,
        Quote,
        true
      >
    : Next<Rest> extends ["'", string, infer After]
      ? ["'", string, After]
      : ["'", Escaped extends true ? string : Text, Rest]
  : Unreadable;

/** What a rule gives for SQL that it does not follow. That SQL may be valid, so this is never an error. */
export type Lost = "lost";

/** The text after a token of this key, or false. */
export type After<Sql, Key> = Next<Sql> extends [Key, string, infer Rest] ? Rest : false;

/** A name, in a tuple with the text after it, or false. */
export type NameAt<Sql, Reserved = never> =
  Next<Sql> extends [infer Key, infer Text extends string, infer Rest]
    ? Key extends NotAName | Reserved
      ? false
      : [Text, Rest]
    : never;

/** Names between commas, up to a closing parenthesis. */
export type NameList<Sql, Names extends string[] = []> =
  NameAt<Sql> extends [infer Name extends string, infer Rest]
    ? Next<Rest> extends [infer Key extends "," | ")", string, infer More]
      ? Key extends ","
        ? NameList<More, [...Names, Name]>
        : [[...Names, Name], More]
      : Lost
    : Lost;

/**
 * The text from the first of some tokens that is outside all parentheses, or from a closing parenthesis that has no
 * opening one, or from the end. It takes four tokens a turn, since the compiler allows a loop only a thousand.
 */
export type SkipTo<Sql, Keys> = Skipping<[Sql, []], Keys | ")">;

type Skipping<State, Keys> = State extends string
  ? State
  : Skipping<Skip<Skip<Skip<Skip<State, Keys>, Keys>, Keys>, Keys>, Keys>;

type Skip<State, Keys> = State extends [infer Sql, infer Open extends 0[]]
  ? Next<Sql> extends [infer Key, string, infer Rest]
    ? [Key, Open] extends [Keys, []] | ["", 0[]]
      ? Sql
      : [Key, Next<Rest>[0]] extends ["." | "as", ClauseWord] | ["distinct", "from"] | ["within", "group"]
        ? [Next<Rest>[2], Open]
        : [Rest, Key extends "(" ? [...Open, 0] : [Key, Open] extends [")", [0, ...infer Outer]] ? Outer : Open]
    : never
  : State;
