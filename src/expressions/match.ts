import type { Param, Pattern } from "../functions/signature.js";
import type { Expression, Lambda } from "../plan/expression.js";
import { type DataType, elementOf, sameType, type Typed } from "../runtime/data-type.js";
import { asDecimal, castsImplicitly, commonTyped } from "../schema/coercion.js";
import {
  arrayType,
  BIGINT,
  DAY_TIME_INTERVAL,
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  isOrderable,
  mapType,
  NULL,
  YEAR_MONTH_INTERVAL,
} from "../schema/data-types.js";

/** A lambda whose body cannot be resolved until its parameters' types are known. */
export interface PendingLambda {
  readonly kind: "pending";
  readonly arity: number;
  resolve(params: readonly Typed[]): Lambda;
}

export type Operand = Expression | PendingLambda;

/** What each letter of a signature stands for. */
export type Bindings = Map<string, Typed>;

const isLetter = (name: string): boolean => /^[A-Z]$/.test(name);
const NOTHING: Typed = { type: NULL, nullable: false };

function concreteType(name: string): DataType {
  if (name === "year_month_interval") return YEAR_MONTH_INTERVAL;
  return name === "day_time_interval" ? DAY_TIME_INTERVAL : ({ kind: name } as DataType);
}

function bindLetter(letter: string, typed: Typed, bindings: Bindings): boolean {
  const known = bindings.get(letter);
  const common = known ? commonTyped(known, typed) : { type: typed.type, nullable: typed.nullable };
  if (common) bindings.set(letter, common);
  return common !== undefined;
}

/** How far an argument may be from its parameter: not at all, by a cast that loses nothing, or by any implicit cast. */
export type Leniency = "exact" | "widening" | "implicit";

function fitsConcrete(from: DataType, to: DataType, leniency: Leniency): boolean {
  if (from.kind === to.kind) return true;
  if (leniency === "implicit") return castsImplicitly(from, to);
  return (
    leniency === "widening" &&
    commonTyped({ type: from, nullable: false }, { type: to, nullable: false })?.type.kind === to.kind &&
    from.kind !== "string"
  );
}

function bind(pattern: Pattern, typed: Typed, bindings: Bindings, leniency: Leniency): boolean {
  const { type } = typed;
  if (pattern.kind === "array" || pattern.kind === "map") {
    if (type.kind === "null") return leniency === "implicit";
    if (pattern.kind === "array")
      return type.kind === "array" && bind(pattern.element, elementOf(type), bindings, leniency);
    return (
      type.kind === "map" &&
      bind(pattern.key, { type: type.key, nullable: false }, bindings, leniency) &&
      bind(pattern.value, { type: type.value, nullable: type.valueContainsNull }, bindings, leniency)
    );
  }
  if (pattern.kind !== "name") return false;
  if (isLetter(pattern.name)) return bindLetter(pattern.name, typed, bindings);
  if (pattern.name === "any") return true;
  if (pattern.name === "struct") return type.kind === "struct";
  if (pattern.name === "decimal") return type.kind === "decimal" || isIntegral(type) || type.kind === "null";
  return fitsConcrete(type, concreteType(pattern.name), leniency);
}

/** Checks the letters that stand for a class of types, casting strings and untyped nulls into it where allowed. */
function constrainLetters(bindings: Bindings, leniency: Leniency): boolean {
  for (const [letter, { type, nullable }] of bindings) {
    if (letter === "O" && !isOrderable(type)) return false;
    if ((letter !== "N" && letter !== "I") || (letter === "N" ? isNumeric(type) : isIntegral(type))) continue;
    if (leniency !== "implicit" || (type.kind !== "string" && type.kind !== "null")) return false;
    bindings.set(letter, { type: letter === "N" ? DOUBLE : type.kind === "null" ? INT : BIGINT, nullable });
  }
  return true;
}

const MAX_WIDENINGS = 4;

/** A lambda's result may widen the letter that its own parameters have, as in `aggregate`. Then it is resolved again. */
function bindLambda(
  pattern: Extract<Pattern, { kind: "lambda" }>,
  operand: Lambda | PendingLambda,
  arity: number,
  bindings: Bindings,
  leniency: Leniency,
): Lambda | undefined {
  const paramTypes = (): Typed[] => pattern.params.slice(0, arity).map((param) => instantiate(param.pattern, bindings));
  for (let attempt = 0; attempt < MAX_WIDENINGS; attempt++) {
    const given = paramTypes();
    const lambda = operand.kind === "pending" ? operand.resolve(given) : operand;
    if (!bind(pattern.result, lambda, bindings, leniency)) return undefined;
    if (operand.kind === "lambda" || JSON.stringify(paramTypes()) === JSON.stringify(given)) return lambda;
  }
  return undefined;
}

/** The arguments, with their lambdas resolved, and the letters' types; or undefined when they do not fit. */
export function matchParams(
  params: readonly Param[],
  operands: readonly Operand[],
  leniency: Leniency,
): { args: Expression[]; bindings: Bindings } | undefined {
  const bindings: Bindings = new Map();
  const args: Expression[] = [];
  for (const [index, operand] of operands.entries()) {
    const { pattern } = params[index];
    if (operand.kind !== "pending" && operand.kind !== "lambda") {
      if (!bind(pattern, operand, bindings, leniency)) return undefined;
      args.push(operand);
      continue;
    }
    const arity = operand.kind === "pending" ? operand.arity : operand.params.length;
    if (pattern.kind !== "lambda" || arity > pattern.params.length) return undefined;
    if (arity < pattern.params.filter((param) => !param.optional).length) return undefined;
    const lambda = bindLambda(pattern, operand, arity, bindings, leniency);
    if (lambda === undefined) return undefined;
    args.push(lambda);
  }
  const decimals = args.filter((_, index) => isName(params[index].pattern, "decimal"));
  if (decimals.length > 0 && !decimals.some((arg) => arg.type.kind === "decimal")) return undefined;
  return constrainLetters(bindings, leniency) ? { args, bindings } : undefined;
}

export function isName(pattern: Pattern, name: string): boolean {
  return pattern.kind === "name" && pattern.name === name;
}

/** The type that a result pattern stands for, and whether a value under its letter could be null. */
export function instantiate(pattern: Pattern, bindings: Bindings): Typed {
  if (pattern.kind === "array") return { type: arrayType(instantiate(pattern.element, bindings)), nullable: false };
  if (pattern.kind === "map") {
    return {
      type: mapType(instantiate(pattern.key, bindings).type, instantiate(pattern.value, bindings)),
      nullable: false,
    };
  }
  if (pattern.kind !== "name") throw new Error("a rule or a lambda has no type of its own");
  const typed = isLetter(pattern.name)
    ? (bindings.get(pattern.name) ?? NOTHING)
    : { type: concreteType(pattern.name), nullable: false };
  return pattern.nulls ? { type: typed.type, nullable: pattern.nulls === "always" } : typed;
}

/** The type that an argument is cast to for its parameter. */
export function targetType(pattern: Pattern, type: DataType, bindings: Bindings): DataType {
  if (pattern.kind === "array") {
    const element = type.kind === "array" ? elementOf(type) : NOTHING;
    return arrayType({ type: targetType(pattern.element, element.type, bindings), nullable: element.nullable });
  }
  if (pattern.kind === "map") {
    const map = type.kind === "map" ? type : mapType(NULL, NOTHING);
    const value = { type: targetType(pattern.value, map.value, bindings), nullable: map.valueContainsNull };
    return mapType(targetType(pattern.key, map.key, bindings), value);
  }
  if (pattern.kind !== "name" || pattern.name === "any" || pattern.name === "struct" || pattern.name === type.kind)
    return type;
  if (pattern.name === "decimal") return asDecimal(type);
  const target = instantiate(pattern, bindings).type;
  return target.kind !== "struct" && sameType(target, type) ? type : target;
}
