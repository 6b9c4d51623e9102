import type { DataType } from "../runtime/data-type.js";
import type { Expression } from "./expression.js";

/**
 * An expression as it was written, by a Column or in SQL, before it has met a plan.
 *
 * Operators are calls, under these names:
 * - `+ - * / % div & | ^`, and `unary -`, `positive` and `~` with one argument
 * - `= < <= > >= <=>`, `and`, `or`, `not`; `a != b` is `not(a = b)`, and so are the other negated forms
 * - `isnull`, `isnotnull`, `in(value, ...list)`, `between(value, low, high)`, `like`, `ilike`, `rlike`; `||` is `concat`
 * - `when(condition, value, ..., otherwise?)` for CASE; `struct(...)` for a tuple; `extract('YEAR', value)`
 *
 * `count(*)` is `count()`.
 */
export type Syntax =
  /** `a`, `t.a` or `s.x`: the analyser works out which parts are qualifiers and which are fields. */
  | { readonly kind: "name"; readonly parts: readonly string[] }
  /** `*`, `t.*` or `s.*`. */
  | { readonly kind: "star"; readonly parts: readonly string[] }
  /** A literal, a parameter, or a column that is bound already. */
  | { readonly kind: "resolved"; readonly expression: Expression }
  | CallSyntax
  | SubquerySyntax
  /** `a[i]`, `m[k]`, `s['x']` and `f(...).x`. */
  | { readonly kind: "subscript"; readonly child: Syntax; readonly key: Syntax }
  | { readonly kind: "cast"; readonly child: Syntax; readonly to: DataType; readonly orNull: boolean }
  /** `DATE '...'` and `TIMESTAMP '...'`, whose value can depend on the session's zone. */
  | { readonly kind: "typedLiteral"; readonly text: string; readonly type: DataType }
  | { readonly kind: "lambda"; readonly params: readonly string[]; readonly body: Syntax }
  /** Several names are for a generator, as in `explode(m) AS (k, v)`. */
  | { readonly kind: "alias"; readonly child: Syntax; readonly names: readonly string[] }
  | { readonly kind: "order"; readonly child: Syntax; readonly descending: boolean; readonly nullsFirst: boolean };

export interface CallSyntax {
  readonly kind: "call";
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Syntax[];
  readonly distinct?: boolean;
  readonly filter?: Syntax;
  /** Its window, or the name of one in the WINDOW clause. */
  readonly over?: WindowSyntax | string;
  /** Set on a `struct` that was written `(a, b)`, which Spark names differently. */
  readonly isTuple?: boolean;
  /** The definition, for a function that the registry does not have. */
  readonly implementation?: object;
}

/** With no distance it is unbounded. */
export type BoundSyntax = "current" | { readonly distance?: Syntax; readonly isPreceding: boolean };

export interface WindowSyntax {
  readonly partitionBy: readonly Syntax[];
  readonly orderBy: readonly Syntax[];
  readonly frame?: { readonly unit: "rows" | "range"; readonly start: BoundSyntax; readonly end: BoundSyntax };
}

/** `(SELECT ...)`, `EXISTS (SELECT ...)` or `a IN (SELECT ...)`. */
export interface SubquerySyntax {
  readonly kind: "subquery";
  readonly form: "scalar" | "exists" | "in";
  /** The left side of IN. */
  readonly operands: readonly Syntax[];
  /** A query as the SQL parser gives it. */
  readonly query: object;
}

export function callSyntax(name: string, ...args: Syntax[]): CallSyntax {
  return { kind: "call", name, args };
}

export function resolvedSyntax(expression: Expression): Syntax {
  return { kind: "resolved", expression };
}

export function aliased(child: Syntax, name: string): Syntax {
  return { kind: "alias", child, names: [name] };
}
