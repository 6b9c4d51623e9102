import type { Datum } from "../runtime/columns/datum.js";
import type { DataType, Field, Typed } from "../runtime/data-type.js";

/** A column of some plan's output. The id tells it from others of the same name. */
export interface Attribute extends Field {
  readonly kind: "attribute";
  readonly id: number;
}

export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: Datum;
}

/** A value that the caller of a generated query supplies. */
export interface Parameter extends Typed {
  readonly kind: "parameter";
  readonly name: string;
}

/** A function applied to arguments that already have the types it takes. Operators and casts are calls too. */
export interface Call extends Typed {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** The definition, for a function that the registry does not have, such as a UDF. */
  readonly implementation?: object;
  /** Tells apart calls that are written alike and may give different values, such as two of `rand()`. */
  readonly serial?: number;
  /** The line of the user's code that wrote it. */
  readonly origin?: string;
}

/** A call of an aggregate function. Only an aggregate node evaluates one. */
export interface AggregateCall extends Typed {
  readonly kind: "aggregate";
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct: boolean;
  readonly filter?: Expression;
  readonly implementation?: object;
  readonly origin?: string;
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A literal is a distance in rows, or in the value of the sort key. It is negative for PRECEDING. */
export type FrameBound = "unbounded" | "current" | Literal;

/** The rows of its partition that a row's window function sees. */
export interface Frame {
  readonly unit: "rows" | "range";
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/** An aggregate or a window function, with OVER. Its children are the keys and the call's own, but not the call. */
export interface WindowCall extends Typed {
  readonly kind: "window";
  readonly call: Call | AggregateCall;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame: Frame;
}

/** The function argument of `transform` and its kin. Its type is that of its body. */
export interface Lambda extends Typed {
  readonly kind: "lambda";
  readonly params: readonly Attribute[];
  readonly body: Expression;
}

/** An expression whose names are resolved and whose types are checked. */
export type Expression = Attribute | Literal | Parameter | Call | AggregateCall | WindowCall | Lambda;

let lastId = 0;

export function newId(): number {
  return ++lastId;
}

export function newAttribute({ name, type, nullable, metadata }: Field): Attribute {
  return { kind: "attribute", id: newId(), name, type, nullable, ...(metadata && { metadata }) };
}

export function literal(value: Datum, type: DataType): Literal {
  return { kind: "literal", value, type, nullable: value === null };
}

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "call":
      return expression.args;
    case "aggregate":
      return expression.filter ? [...expression.args, expression.filter] : expression.args;
    case "window":
      return [
        ...expression.partitionBy,
        ...expression.orderBy.map((key) => key.expression),
        ...childrenOf(expression.call),
      ];
    case "lambda":
      return [expression.body];
    default:
      return [];
  }
}

/** The expression with each child replaced; the same object when none changed. */
export function mapChildren(expression: Expression, replace: (child: Expression) => Expression): Expression {
  const before = childrenOf(expression);
  const after = before.map((child) => replace(child));
  if (after.every((child, index) => child === before[index])) return expression;
  switch (expression.kind) {
    case "call":
      return { ...expression, args: after };
    case "aggregate":
      return { ...expression, args: after.slice(0, expression.args.length), filter: after[expression.args.length] };
    case "window": {
      const next = (): Expression => after.shift()!;
      const partitionBy = expression.partitionBy.map(next);
      const orderBy = expression.orderBy.map((key) => ({ ...key, expression: next() }));
      return { ...expression, partitionBy, orderBy, call: mapChildren(expression.call, next) as WindowCall["call"] };
    }
    case "lambda":
      return { ...expression, body: after[0] };
    default:
      return expression;
  }
}

/** Rewrites from the leaves up. */
export function rewrite(expression: Expression, rule: (node: Expression) => Expression): Expression {
  return rule(mapChildren(expression, (child) => rewrite(child, rule)));
}

export function depthOf(expression: Expression): number {
  return 1 + childrenOf(expression).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

export function contains(expression: Expression, test: (node: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => contains(child, test));
}

const references = new WeakMap<Expression, readonly Attribute[]>();

/** The input columns that an expression reads, once for each use. */
export function referencesOf(expression: Expression): readonly Attribute[] {
  if (expression.kind === "attribute") return [expression];
  let found = references.get(expression);
  if (found === undefined) {
    const params = expression.kind === "lambda" ? expression.params : [];
    found = childrenOf(expression)
      .flatMap(referencesOf)
      .filter(({ id }) => !params.some((param) => param.id === id));
    references.set(expression, found);
  }
  return found;
}

/** Replaces columns, by id, with expressions. */
export function substitute(expression: Expression, replacements: ReadonlyMap<number, Expression>): Expression {
  return rewrite(expression, (node) => (node.kind === "attribute" ? (replacements.get(node.id) ?? node) : node));
}

const keys = new WeakMap<Expression, string>();

/** Text that is equal for expressions that are written alike. */
export function keyOf(expression: Expression): string {
  let key = keys.get(expression);
  if (key === undefined) keys.set(expression, (key = computeKey(expression)));
  return key;
}

function computeKey(expression: Expression): string {
  switch (expression.kind) {
    case "attribute":
      return `#${expression.id}`;
    case "parameter":
      return `:${JSON.stringify(expression.name)}`;
    case "literal":
      return JSON.stringify(expression.type) + datumKey(expression.value);
    case "lambda":
      return `(${expression.params.map(keyOf).join()})->${keyOf(expression.body)}`;
    case "call":
      return `${functionKey(expression)}@${expression.serial ?? ""}${JSON.stringify(expression.type)}(${expression.args.map(keyOf).join()})`;
    case "aggregate": {
      const { distinct, args, filter } = expression;
      return `${functionKey(expression)}(${distinct ? "distinct " : ""}${args.map(keyOf).join()})${filter ? keyOf(filter) : ""}`;
    }
    case "window": {
      const { call, partitionBy, orderBy, frame } = expression;
      return `${keyOf(call)} over(${partitionBy.map(keyOf).join()};${orderKeyOf(orderBy)};${frameKeyOf(frame)})`;
    }
  }
}

export function orderKeyOf(keys: readonly SortKey[]): string {
  return keys
    .map(({ expression, descending, nullsFirst }) => `${keyOf(expression)} ${+descending}${+nullsFirst}`)
    .join();
}

export function frameKeyOf({ unit, start, end }: Frame): string {
  return [unit, ...[start, end].map((bound) => (typeof bound === "string" ? bound : keyOf(bound)))].join();
}

const implementationIds = new WeakMap<object, number>();

function functionKey({ name, implementation }: Call | AggregateCall): string {
  if (implementation === undefined) return name;
  if (!implementationIds.has(implementation)) implementationIds.set(implementation, newId());
  return `<${implementationIds.get(implementation)}>`;
}

function datumKey(datum: Datum): string {
  if (Array.isArray(datum)) return `[${datum.map(datumKey).join()}]`;
  if (typeof datum === "string") return JSON.stringify(datum);
  return Object.is(datum, -0) ? "<-0>" : `<${String(datum)}>`;
}

/** The parts of a chain of ANDs, in the order that they are evaluated. */
export function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === "call" && condition.name === "and" ? condition.args.flatMap(conjunctsOf) : [condition];
}
