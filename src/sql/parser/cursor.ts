import type { Syntax } from "../../plan/syntax.js";
import type { FlintsetError } from "../../runtime/errors.js";
import type { Query } from "../query.js";
import { errorInSql } from "./errors.js";
import { MAX_NESTING, MAX_RELATIONS, TOO_COMPLEX } from "./limits.js";
import { scanToken, type Token } from "./tokens.js";

/** The values of `:name` markers. */
export type SqlParameters = ReadonlyMap<string, Syntax>;

/** The rules that contain themselves. Their parts reach them through the cursor, and so need not import them. */
export interface Grammar {
  expression(cursor: Cursor): Syntax;
  operand(cursor: Cursor): Syntax;
  query(cursor: Cursor): Query;
  queryAfter(cursor: Cursor, first: Query): Query;
}

/** A position in SQL text, and the small steps that every part of the grammar takes. */
export class Cursor {
  private ahead: Token[] = [];
  private scanned = 0;
  private nesting = 0;
  private relations = 0;

  constructor(
    private readonly grammar: Grammar,
    readonly text: string,
    readonly parameters: SqlParameters = new Map(),
  ) {}

  expression(): Syntax {
    return this.grammar.expression(this);
  }

  /** An expression with no comparison or logic outside brackets. */
  operand(): Syntax {
    return this.grammar.operand(this);
  }

  query(): Query {
    return this.grammar.query(this);
  }

  /** The rest of a query whose first part has been read. */
  queryAfter(first: Query): Query {
    return this.grammar.queryAfter(this, first);
  }

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) {
      const token = scanToken(this.text, this.scanned);
      this.scanned = token.end;
      this.ahead.push(token);
    }
    return this.ahead[distance];
  }

  next(): Token {
    const token = this.peek();
    this.ahead.shift();
    return token;
  }

  /** Goes on from an offset in the text. */
  seek(offset: number): void {
    this.ahead = [];
    this.scanned = offset;
  }

  /** Whether these keywords and symbols come next, in order. */
  at(...keys: string[]): boolean {
    return keys.every((key, distance) => this.peek(distance).key === key);
  }

  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    this.ahead.splice(0, keys.length);
    return true;
  }

  /** Takes whichever of these comes next. */
  acceptOneOf<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.unexpected(/\w/.test(key) ? key : `'${key}'`);
  }

  atName(distance = 0): boolean {
    const { kind } = this.peek(distance);
    return kind === "word" || kind === "quoted";
  }

  name(): string {
    if (!this.atName()) throw this.unexpected("a name");
    const token = this.next();
    if (token.kind === "quoted" || /^\w+$/.test(token.text)) return token.text;
    const problem = `the name ${token.text} has letters that are not ASCII`;
    throw this.error("INVALID_IDENTIFIER", problem, `Put it in back-ticks: \`${token.text}\`.`, token);
  }

  /** One or more items with a symbol between them. */
  list<Item>(item: () => Item, separator = ","): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  bracketed<Inner>(inner: () => Inner): Inner {
    this.expect("(");
    const result = inner();
    this.expect(")");
    return result;
  }

  /** `(a, b)` */
  bracketedNames(): string[] {
    return this.bracketed(() => this.list(() => this.name()));
  }

  /** Every cycle in the grammar passes through here, which bounds the parser's stack. */
  nested<Inner>(inner: () => Inner): Inner {
    if (++this.nesting > MAX_NESTING) {
      throw this.error(TOO_COMPLEX, `the SQL nests more than ${MAX_NESTING} deep`, "Break it into steps.");
    }
    const result = inner();
    this.nesting--;
    return result;
  }

  /** Counts a step that makes the plan deeper without nesting the text. */
  countRelation(): void {
    if (++this.relations <= MAX_RELATIONS) return;
    const problem = `the statement has more than ${MAX_RELATIONS} joins, set operators and common table expressions`;
    throw this.error(TOO_COMPLEX, problem, "Write rows with VALUES, or break it into steps.");
  }

  error(code: string, problem: string, advice?: string, token = this.peek()): FlintsetError {
    return errorInSql(this.text, token.start, code, problem, advice);
  }

  unexpected(wanted: string): FlintsetError {
    const { kind, start, end } = this.peek();
    const found = kind === "end" ? "the end" : JSON.stringify(this.text.slice(start, Math.min(end, start + 40)));
    return this.error("PARSE_SYNTAX_ERROR", `expected ${wanted} but found ${found}`);
  }

  /** For what Spark has and Flintset lacks. */
  unsupported(feature: string, advice?: string): FlintsetError {
    return this.error("UNSUPPORTED_FEATURE.SQL", `Flintset's SQL has no ${feature}`, advice);
  }
}
