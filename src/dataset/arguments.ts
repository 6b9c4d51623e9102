import { type Context, type Relation, visibleColumns } from "../analyzer/relation.js";
import { resolveName, scopeOf } from "../analyzer/scope.js";
import { ColumnNode, isPlainObject, toSyntax } from "../column/column.js";
import { aliased, resolvedSyntax, type Syntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";
import { describeValue } from "../runtime/rows/misfit.js";
import { parseExpression, parseName, parseSelectItem, parseSortKey } from "../sql/parse.js";
import { expandStarExcept } from "../sql/planner/star-except.js";

/** The `c` of a callback: the relation's columns, by name. */
export function columnsOf(context: Context, relation: Relation): Record<string, ColumnNode> {
  const scope = scopeOf(relation.columns);
  const names = new Set(visibleColumns(relation).map((column) => column.name));
  const column = (name: string): ColumnNode => new ColumnNode(resolvedSyntax(resolveName(context, scope, [name])));
  return new Proxy(
    {},
    {
      get: (_, name) => (typeof name === "string" ? column(name) : undefined),
      has: (_, name) => names.has(name as string),
      ownKeys: () => [...names],
      getOwnPropertyDescriptor: (_, name) =>
        names.has(name as string) ? { value: column(name as string), enumerable: true, configurable: true } : undefined,
    },
  );
}

/** What a callback gave as a condition. */
export function conditionFrom(value: unknown): Syntax {
  if (value instanceof ColumnNode) return value.syntax;
  throw new FlintsetError("NOT_COLUMN", `the condition's callback gives ${describeValue(value)}, and not a Column`, {
    advice: 'Build one with methods, as in (c) => c.name.eq("x"). For plain JavaScript over rows, use filterRows.',
  });
}

/** Reads the arguments of a Dataset's methods, in any of their spellings. */
export class ArgumentReader {
  constructor(
    readonly context: Context,
    readonly relation: Relation,
  ) {}

  /** One expression. A string is SQL. */
  expression(argument: unknown): Syntax {
    if (typeof argument === "function") return toSyntax(this.call(argument));
    return typeof argument === "string" ? this.text(argument, parseExpression) : toSyntax(argument);
  }

  /** The same, but a callback must give a Column: one that gives a boolean has taken the columns for a row. */
  condition(argument: unknown): Syntax {
    return typeof argument === "function" ? conditionFrom(this.call(argument)) : this.expression(argument);
  }

  /** Columns to select or to group by. A string is a name. */
  columns(args: readonly unknown[]): Syntax[] {
    return this.list(args, (text) => this.text(text, parseName));
  }

  /** The same, where a string is SQL. */
  expressions(args: readonly unknown[]): Syntax[] {
    return this.list(args, (text) => {
      const item = this.text(text, parseSelectItem);
      return item.kind === "starExcept" ? expandStarExcept(this.context, this.relation, item) : item;
    });
  }

  /** Nothing is sorted by every column, so here `*` can only be a name. */
  sortKeys(args: readonly unknown[]): Syntax[] {
    return this.list(args, (text) => this.text(text === "*" ? "`*`" : text, parseSortKey));
  }

  /** An object of expressions, or a callback that returns one. Its strings are SQL, unless a callback gave them. */
  record(argument: unknown): [string, Syntax][] {
    const record = typeof argument === "function" ? this.call(argument) : argument;
    if (!isPlainObject(record)) throw notAColumn(record);
    return Object.entries(record).map(([name, value]) => [
      name,
      record === argument ? this.expression(value) : toSyntax(value),
    ]);
  }

  private call(callback: unknown): unknown {
    return (callback as (columns: unknown) => unknown)(columnsOf(this.context, this.relation));
  }

  /** A column's exact name needs no back-ticks, whatever it holds. */
  private text<Parsed>(text: string, parse: (text: string) => Parsed): Parsed | Syntax {
    const isColumn = this.relation.columns.some(({ attribute }) => attribute.name === text);
    return isColumn && text !== "*" ? { kind: "name", parts: [text] } : parse(text);
  }

  private list(args: readonly unknown[], parse: (text: string) => Syntax | Syntax[]): Syntax[] {
    return args.flatMap((argument): Syntax[] => {
      const value = typeof argument === "function" ? this.call(argument) : argument;
      if (typeof value === "string") return [parse(value)].flat();
      if (value instanceof ColumnNode) return [value.syntax];
      if (Array.isArray(value)) return this.list(value, parse);
      return this.record(value === argument ? value : () => value).map(([name, syntax]) => aliased(syntax, name));
    });
  }
}

function notAColumn(value: unknown): FlintsetError {
  return new FlintsetError(
    "NOT_COLUMN_OR_STR",
    `${value === undefined || value === null ? String(value) : `a value of type ${typeof value}`} stands where columns are expected`,
    {
      advice: "Pass names, Columns, or a callback that returns an object of Columns, as in (c) => ({ b: c.a }).",
    },
  );
}
