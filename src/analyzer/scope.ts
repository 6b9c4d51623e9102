import { composerFor } from "../expressions/apply.js";
import { suggest } from "../expressions/nearest.js";
import { printExpression } from "../expressions/print.js";
import { type Attribute, type Expression, keyOf, literal } from "../plan/expression.js";
import type { Syntax } from "../plan/syntax.js";
import { typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { STRING } from "../schema/data-types.js";
import { type Context, findByName, type NamedColumn, sameName } from "./relation.js";

/** Something that a name can mean: a column, an alias from the select list, or a lambda's parameter. */
export interface Candidate {
  readonly name: string;
  readonly expression: Expression;
  readonly qualifier?: string;
  readonly hidden?: boolean;
  /** Whether it is an alias from further left in the same select list. */
  readonly isLateral?: boolean;
}

/** What names can mean. Each layer is tried only when those before it have no match. */
export interface Scope {
  readonly layers: readonly (readonly Candidate[])[];
  /** The scope of an aggregate's arguments. Aggregates are refused without it. */
  readonly insideAggregates?: Scope;
  /** Spark's code for an aggregate that is refused here, where it has one for the place. */
  readonly aggregateRefusal?: string;
  readonly allowsWindows?: boolean;
  /** The columns that are on both sides of a self-join, so that `ds.col` cannot say which side it means. */
  readonly ambiguous?: ReadonlySet<number>;
}

export function candidatesOf(columns: readonly NamedColumn[]): Candidate[] {
  return columns.map(({ attribute, qualifier, hidden }) => ({
    name: attribute.name,
    expression: attribute,
    qualifier,
    hidden,
  }));
}

export function scopeOf(columns: readonly NamedColumn[]): Scope {
  return { layers: [candidatesOf(columns)] };
}

function qualifiedName({ qualifier, name }: Candidate): string {
  return qualifier === undefined ? name : `${qualifier}.${name}`;
}

export function qualifiedBy(context: Context, layer: readonly Candidate[], qualifier: string): Candidate[] {
  return layer.filter(
    (candidate) => candidate.qualifier !== undefined && sameName(context, candidate.qualifier, qualifier),
  );
}

function pick(context: Context, candidates: readonly Candidate[], name: string): Candidate | undefined {
  const all = findByName(context, candidates, name, (candidate) => candidate.name);
  const matches = all.some((match) => !match.hidden) ? all.filter((match) => !match.hidden) : all;
  const [first, ...others] = matches;
  if (others.every((other) => keyOf(other.expression) === keyOf(first.expression))) return first;
  const code = first.isLateral ? "AMBIGUOUS_LATERAL_COLUMN_ALIAS" : "AMBIGUOUS_REFERENCE";
  throw new FlintsetError(code, `'${name}' could be any of ${matches.map(qualifiedName).join(", ")}`, {
    advice: "Rename one of them, or give each table an alias and write alias.column.",
  });
}

/** The column that starts a dotted name, and whether the name's first part is its table. */
export function locateName(
  context: Context,
  scope: Scope,
  parts: readonly string[],
): { candidate: Candidate; isQualified: boolean } | undefined {
  for (const layer of scope.layers) {
    const qualified = parts.length > 1 ? pick(context, qualifiedBy(context, layer, parts[0]), parts[1]) : undefined;
    const candidate = qualified ?? pick(context, layer, parts[0]);
    if (candidate) return { candidate, isQualified: qualified !== undefined };
  }
  return undefined;
}

/** What a dotted name means, or undefined when no column starts it. */
export function lookUp(context: Context, scope: Scope, parts: readonly string[]): Expression | undefined {
  const found = locateName(context, scope, parts);
  if (!found) return undefined;
  const fields = parts.slice(found.isQualified ? 2 : 1);
  return fields.reduce((value, key) => subscript(context, value, literal(key, STRING)), found.candidate.expression);
}

export function resolveName(context: Context, scope: Scope, parts: readonly string[]): Expression {
  // A dotted name that means nothing else may be a column with a dot in its name.
  const found =
    lookUp(context, scope, parts) ?? lookUp(context, scope, [parts.join(".")]) ?? context.outerValue?.(parts);
  if (found) return found;
  const candidates = scope.layers.flat();
  throw noColumn(
    parts.join("."),
    candidates.map((candidate) => (parts.length > 1 ? qualifiedName(candidate) : candidate.name)),
  );
}

export function noColumn(name: string, available: readonly string[]): FlintsetError {
  const code = available.length > 0 ? "UNRESOLVED_COLUMN.WITH_SUGGESTION" : "UNRESOLVED_COLUMN.WITHOUT_SUGGESTION";
  return new FlintsetError(code, `no column '${name}'`, { advice: suggest(name, available) });
}

/** A column that was taken from some Dataset, as it is here: a filter or a join may have changed its nullability. */
export function rebind(scope: Scope, bound: Attribute): Expression {
  if (scope.ambiguous?.has(bound.id)) {
    throw new FlintsetError("AMBIGUOUS_COLUMN_REFERENCE", `the column '${bound.name}' is on both sides of the join`, {
      advice: "Write the condition as a callback, (left, right) => ..., or give each side an alias.",
    });
  }
  for (const layer of scope.layers) {
    const found = layer.find(({ expression }) => expression.kind === "attribute" && expression.id === bound.id);
    if (found) return found.expression;
  }
  throw new FlintsetError(
    "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
    `the column '${bound.name}' belongs to another Dataset, or was dropped or replaced`,
    {
      advice: "Take it from the Dataset that this operation is called on, or use col(name).",
    },
  );
}

/**
 * Refuses a column from `ds.col` that an outer join on its name has hidden and made nullable. The compiler judges it by
 * the column that now has the name, and would promise that it holds no null.
 */
export function refuseUnseenNulls(scope: Scope, bound: Attribute): void {
  const namesakes = scope.layers.flat().filter(({ name }) => name === bound.name);
  const own = namesakes.find(({ expression }) => expression.kind === "attribute" && expression.id === bound.id);
  if (bound.nullable || !own?.hidden || !own.expression.nullable) return;
  if (namesakes.some(({ hidden, expression }) => !hidden && expression.nullable)) return;
  const problem = `the outer join can make this side's '${bound.name}' null, which its type does not allow`;
  throw new FlintsetError("NULLABLE_JOIN_KEY", problem, {
    advice:
      "Select the join's own key by name, or test this one with isNull. To keep both, rename one before the join.",
  });
}

/** A struct's field, that field of each struct in an array, an array's element, or a map's value. */
export function subscript(context: Context, value: Expression, key: Expression): Expression {
  const { call } = composerFor(context);
  const { type } = value;
  const name = key.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
  const struct = type.kind === "array" && name !== undefined ? type.element : type;
  if (struct.kind !== "struct") {
    if (type.kind === "array" || type.kind === "map") return call("get_item", value, key);
    throw new FlintsetError(
      "INVALID_EXTRACT_BASE_FIELD_TYPE",
      `${printExpression(value)} is of type ${typeName(type)}, which has no parts`,
      {
        advice: "Only a struct, an array or a map can be indexed.",
      },
    );
  }
  if (name === undefined) {
    throw new FlintsetError(
      "INVALID_EXTRACT_FIELD_TYPE",
      `a field of ${printExpression(value)} is chosen by ${printExpression(key)}`,
      {
        advice: "Name the field with a string literal.",
      },
    );
  }
  const fields = findByName(context, struct.fields, name, (field) => field.name);
  if (fields.length === 1) return call("get_field", value, literal(fields[0].name, STRING));
  if (fields.length > 1) {
    throw new FlintsetError(
      "AMBIGUOUS_REFERENCE_TO_FIELDS",
      `${printExpression(value)} has ${fields.length} fields called '${name}'`,
      {
        advice: "Cast it to a struct whose fields have different names.",
      },
    );
  }
  throw new FlintsetError("FIELD_NOT_FOUND", `no field '${name}' in ${printExpression(value)}`, {
    advice: suggest(
      name,
      struct.fields.map((field) => field.name),
    ),
  });
}

/** The type of `resolve`, which hands itself to the parts of the analyzer that it calls and that call it back. */
export type Resolver = (context: Context, scope: Scope, syntax: Syntax) => Expression;
