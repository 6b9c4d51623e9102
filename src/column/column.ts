import { callSyntax, resolvedSyntax, type Syntax } from "../plan/syntax.js";
import type { DataType } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { ddlOf, toDataType } from "../schema/ddl.js";
import { isSchema } from "../schema/schema.js";
import { literalOf } from "./literal.js";
import { windowSyntaxOf } from "./window.js";

/** What every Column is at run time. types/ gives it its checked signatures and its documentation. */
export class ColumnNode {
  constructor(readonly syntax: Syntax) {}

  eq(other: unknown): ColumnNode {
    return this.apply("=", other);
  }
  equalTo(other: unknown): ColumnNode {
    return this.eq(other);
  }
  notEqual(other: unknown): ColumnNode {
    return this.eq(other).not();
  }
  eqNullSafe(other: unknown): ColumnNode {
    return this.apply("<=>", other);
  }
  lt(other: unknown): ColumnNode {
    return this.apply("<", other);
  }
  leq(other: unknown): ColumnNode {
    return this.apply("<=", other);
  }
  gt(other: unknown): ColumnNode {
    return this.apply(">", other);
  }
  geq(other: unknown): ColumnNode {
    return this.apply(">=", other);
  }
  between(low: unknown, high: unknown): ColumnNode {
    return this.apply("between", low, high);
  }
  /** Takes the items, or one array of them. */
  isin(...items: unknown[]): ColumnNode {
    const list: unknown[] = items.length === 1 && Array.isArray(items[0]) ? items[0] : items;
    return callColumn("in", [this, ...list]);
  }

  and(other: unknown): ColumnNode {
    return this.apply("and", other);
  }
  or(other: unknown): ColumnNode {
    return this.apply("or", other);
  }
  not(): ColumnNode {
    return this.apply("not");
  }
  isNull(): ColumnNode {
    return this.apply("isnull");
  }
  isNotNull(): ColumnNode {
    return this.apply("isnotnull");
  }
  isNaN(): ColumnNode {
    return this.apply("isnan");
  }

  plus(other: unknown): ColumnNode {
    return this.apply("+", other);
  }
  minus(other: unknown): ColumnNode {
    return this.apply("-", other);
  }
  times(other: unknown): ColumnNode {
    return this.apply("*", other);
  }
  multiply(other: unknown): ColumnNode {
    return this.times(other);
  }
  divide(other: unknown): ColumnNode {
    return this.apply("/", other);
  }
  mod(other: unknown): ColumnNode {
    return this.apply("%", other);
  }
  bitwiseAND(other: unknown): ColumnNode {
    return this.apply("&", other);
  }
  bitwiseOR(other: unknown): ColumnNode {
    return this.apply("|", other);
  }
  bitwiseXOR(other: unknown): ColumnNode {
    return this.apply("^", other);
  }

  contains(part: unknown): ColumnNode {
    return this.apply("contains", part);
  }
  startsWith(prefix: unknown): ColumnNode {
    return this.apply("startswith", prefix);
  }
  endsWith(suffix: unknown): ColumnNode {
    return this.apply("endswith", suffix);
  }
  like(pattern: unknown): ColumnNode {
    return this.apply("like", pattern);
  }
  ilike(pattern: unknown): ColumnNode {
    return this.apply("ilike", pattern);
  }
  rlike(pattern: unknown): ColumnNode {
    return this.apply("rlike", pattern);
  }
  substr(position: unknown, length: unknown): ColumnNode {
    return this.apply("substring", position, length);
  }

  getField(name: string): ColumnNode {
    return this.getItem(name);
  }
  getItem(key: unknown): ColumnNode {
    return new ColumnNode({ kind: "subscript", child: this.syntax, key: toSyntax(key) });
  }

  when(condition: unknown, value: unknown): ColumnNode {
    return this.extendWhen("when", condition, value);
  }
  otherwise(value: unknown): ColumnNode {
    return this.extendWhen("otherwise", value);
  }

  cast(to: unknown): ColumnNode {
    return this.castTo(toDataType(to), false);
  }
  tryCast(to: unknown): ColumnNode {
    return this.castTo(toDataType(to), true);
  }

  alias(...names: string[]): ColumnNode {
    return new ColumnNode({ kind: "alias", child: this.syntax, names });
  }
  as(...names: string[]): ColumnNode {
    return this.alias(...names);
  }

  asc(): ColumnNode {
    return this.ascNullsFirst();
  }
  desc(): ColumnNode {
    return this.descNullsLast();
  }
  ascNullsFirst(): ColumnNode {
    return this.order(false, true);
  }
  ascNullsLast(): ColumnNode {
    return this.order(false, false);
  }
  descNullsFirst(): ColumnNode {
    return this.order(true, true);
  }
  descNullsLast(): ColumnNode {
    return this.order(true, false);
  }

  /** Makes an aggregate take each distinct value once. */
  distinct(): ColumnNode {
    return new ColumnNode({ ...this.asCall("distinct"), distinct: true });
  }
  /** Makes an aggregate take only the rows that meet a condition. */
  filter(condition: unknown): ColumnNode {
    return new ColumnNode({ ...this.asCall("filter"), filter: toSyntax(condition) });
  }
  over(window?: unknown): ColumnNode {
    return new ColumnNode({ ...this.asCall("over"), over: windowSyntaxOf(window) });
  }

  /** JavaScript's operators would otherwise work on the text `[object Object]`, and give a constant. */
  [Symbol.toPrimitive](): never {
    throw new FlintsetError("COLUMN_USED_AS_VALUE", "a column is used as a JavaScript value", {
      advice: "Use methods such as gt and plus, or concat for text. For plain JavaScript, use filterRows, map or udf.",
    });
  }

  private apply(name: string, ...others: unknown[]): ColumnNode {
    return callColumn(name, [this, ...others]);
  }

  private castTo(to: DataType, orNull: boolean): ColumnNode {
    return new ColumnNode({ kind: "cast", child: this.syntax, to, orNull });
  }

  private order(descending: boolean, nullsFirst: boolean): ColumnNode {
    return new ColumnNode({ kind: "order", child: this.syntax, descending, nullsFirst });
  }

  private asCall(method: string): Extract<Syntax, { kind: "call" }> {
    if (this.syntax.kind === "call" && this.syntax.over === undefined) return this.syntax;
    throw new FlintsetError("INVALID_COLUMN_METHOD", `${method}() follows something that is not an aggregate`, {
      advice: `Call it directly on the aggregate, as in sum(c.x).${method}(...).`,
    });
  }

  private extendWhen(method: string, ...more: unknown[]): ColumnNode {
    const { syntax } = this;
    if (syntax.kind === "call" && syntax.name === "when" && syntax.args.length % 2 === 0) {
      return new ColumnNode({ ...syntax, args: [...syntax.args, ...more.map(toSyntax)] });
    }
    throw new FlintsetError("INVALID_COLUMN_METHOD", `${method}() follows something that is not an open when()`, {
      advice: "Write when(condition, value).when(...).otherwise(value).",
    });
  }
}

export function callColumn(name: string, args: readonly unknown[], implementation?: object): ColumnNode {
  return new ColumnNode({ kind: "call", name, args: args.map(toSyntax), implementation });
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

let lambdaDepth = 0;

/** An argument of a method or function: a column, a callback that stands for a lambda, or a literal. */
export function toSyntax(value: unknown): Syntax {
  if (value instanceof ColumnNode) return value.syntax;
  if (Array.isArray(value)) return { kind: "call", name: "array", args: value.map(toSyntax) };
  if (value instanceof Map) return callSyntax("map", ...[...value].flat().map(toSyntax));
  if (isSchema(value)) return toSyntax(ddlOf(toDataType(value)));
  if (isPlainObject(value)) return callSyntax("named_struct", ...Object.entries(value).flat().map(toSyntax));
  if (typeof value !== "function") return resolvedSyntax(literalOf(value));
  // The names cannot be spelled without back-ticks, and differ at each depth, so they hide nothing.
  const params = Array.from({ length: Math.max(1, value.length) }, (_, index) => `<${lambdaDepth}.${index}>`);
  lambdaDepth++;
  try {
    return {
      kind: "lambda",
      params,
      body: toSyntax(value(...params.map((name) => new ColumnNode({ kind: "name", parts: [name] })))),
    };
  } finally {
    lambdaDepth--;
  }
}
