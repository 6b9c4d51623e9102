import { canCast, whyNotCast } from "../functions/casts/rules.js";
import type { Composer, Definition } from "../functions/definition.js";
import { besideType } from "../functions/numbers/decimal-types.js";
import { type Param, paramsFor, parseSignature, type Signature } from "../functions/signature.js";
import { type AggregateCall, type Call, type Expression, literal, newId } from "../plan/expression.js";
import { type DataType, isNested, sameType, typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { decimalType, isIntegral } from "../schema/data-types.js";
import { constantValue } from "./constants.js";
import { type Bindings, instantiate, isName, type Leniency, matchParams, type Operand, targetType } from "./match.js";
import { printExpression } from "./print.js";
import { builtIns } from "./registry.js";

/** What is needed to check a call, besides its arguments. */
export interface CallContext {
  readonly timeZone: string;
  /** The line of the user's code that is being planned. */
  readonly origin?: string;
}

const signatures = new Map<string, Signature>();

function signatureOf(text: string): Signature {
  if (!signatures.has(text)) signatures.set(text, parseSignature(text));
  return signatures.get(text)!;
}

export function composerFor(context: CallContext): Composer {
  return {
    call: (name, ...args) => applyFunction(context, builtIns().get(name)!, args),
    cast: (expression, to) => coerce(context, expression, to),
  };
}

/** A cast that the user wrote. */
export function applyCast(context: CallContext, child: Expression, to: DataType, orNull: boolean): Expression {
  if (!canCast(child.type, to)) {
    const { code, advice } = whyNotCast(child.type, to, orNull);
    const problem = `cannot cast ${printExpression(child)} from ${typeName(child.type)} to ${typeName(to)}`;
    throw new FlintsetError(code, problem, { advice });
  }
  const nullable = orNull || child.nullable;
  return {
    kind: "call",
    name: orNull ? "try_cast" : "cast",
    args: [child],
    type: to,
    nullable,
    origin: context.origin,
  };
}

/** The expression as another type, with no cast where the values stay as they are. */
export function coerce(context: CallContext, expression: Expression, to: DataType): Expression {
  const from = expression.type;
  if (sameType(from, to) && (!isNested(to) || typeName(from) === typeName(to))) return expression;
  if (expression.kind === "literal") {
    const widens =
      isIntegral(from) && typeof expression.value === "number" && (to.kind === "long" || to.kind === "double");
    if (widens || expression.value === null) return literal(expression.value, to);
  }
  return applyCast(context, expression, to, false);
}

function fitArgument(
  context: CallContext,
  name: string,
  { pattern, constant }: Param,
  arg: Expression,
  bindings: Bindings,
): Expression {
  if (arg.kind === "lambda" && pattern.kind === "lambda") {
    const body = coerce(context, arg.body, targetType(pattern.result, arg.type, bindings));
    return { ...arg, body, type: body.type };
  }
  const given = isName(pattern, "decimal") ? besideType(arg, decimalType(1, 0)) : arg;
  const fitted = coerce(context, given, targetType(pattern, given.type, bindings));
  if (!constant) return fitted;
  const folded = constantValue(fitted, context.timeZone, composerFor);
  if (folded) return folded;
  throw new FlintsetError(
    "DATATYPE_MISMATCH.NON_FOLDABLE_INPUT",
    `'${name}' needs a constant where it has ${printExpression(arg)}`,
    {
      advice: "Pass a literal.",
    },
  );
}

function isNullable(definition: Definition, args: readonly Expression[], result: boolean): boolean {
  if ("nullable" in definition && definition.nullable) return definition.nullable(args);
  const values = args.filter((arg) => arg.kind !== "lambda");
  switch (definition.nulls) {
    case "never":
      return false;
    case "always":
    case "propagateOrNull":
      return true;
    case "all":
      return values.every((arg) => arg.nullable);
    case "first":
      return values[0].nullable;
    case "branches":
      return result;
    default:
      return values.some((arg) => arg.nullable);
  }
}

const LENIENCIES: readonly Leniency[] = ["exact", "widening", "implicit"];

/** Checks a call against its function's signatures, and casts the arguments to the one that fits. */
export function applyFunction(
  context: CallContext,
  definition: Definition,
  written: readonly Operand[],
): Call | AggregateCall {
  const [name] = definition.names;
  checkLambdas(definition, written);
  const operands = definition.prepare?.(written as Expression[], composerFor(context)) ?? written;
  const texts = definition.signatureFor
    ? [definition.signatureFor(operands.length) ?? []].flat()
    : definition.signatures;
  const candidates = texts.map(signatureOf).flatMap((signature) => {
    const params = paramsFor(signature, operands.length);
    return params ? [{ params, result: signature.result }] : [];
  });
  for (const leniency of LENIENCIES) {
    for (const { params, result } of candidates) {
      const match = matchParams(params, operands, leniency);
      if (!match) continue;
      const args = match.args.map((arg, index) => fitArgument(context, name, params[index], arg, match.bindings));
      definition.check?.(args);
      const computed = result.kind === "rule" || definition.kind === "generator";
      const typed = computed
        ? { type: computedType(definition, args), nullable: args.some((arg) => arg.nullable) }
        : instantiate(result, match.bindings);
      const common = {
        name,
        args,
        type: typed.type,
        nullable: isNullable(definition, args, typed.nullable),
        origin: context.origin,
        ...(builtIns().get(name) !== definition && { implementation: definition }),
      };
      if (definition.kind === "aggregate") return { kind: "aggregate", ...common, distinct: false };
      return { kind: "call", ...common, ...(definition.varies === "row" && { serial: newId() }) };
    }
  }
  throw mismatch(definition, operands, candidates.length > 0);
}

/** Refuses a lambda where no signature has one, before a definition's own rules can take it for a value. */
function checkLambdas({ names: [name], signatures: accepted }: Definition, operands: readonly Operand[]): void {
  for (const [index, operand] of operands.entries()) {
    if (operand.kind !== "pending") continue;
    const patterns = accepted.flatMap((text) => {
      const pattern = signatureOf(text).params[index]?.pattern;
      return pattern?.kind === "lambda" ? [pattern] : [];
    });
    const { arity } = operand;
    if (patterns.some(({ params }) => arity <= params.length && params.slice(arity).every((param) => param.optional)))
      continue;
    const [reason, what] =
      patterns.length > 0
        ? ["NUM_ARGS_MISMATCH", `a lambda with ${arity} parameters`]
        : ["NON_HIGHER_ORDER_FUNCTION", "a lambda"];
    throw new FlintsetError(
      `INVALID_LAMBDA_FUNCTION_CALL.${reason}`,
      `argument ${index + 1} of '${name}' cannot be ${what}`,
      {
        advice: describeSignatures(accepted),
      },
    );
  }
}

const CLASS_NAMES: Readonly<Record<string, string>> = { N: "number", I: "integer", O: "comparable" };
const MAX_SHOWN_SIGNATURES = 5;

function describeSignatures(accepted: readonly string[]): string {
  const shown = accepted
    .slice(0, MAX_SHOWN_SIGNATURES)
    .map((text) => text.slice(0, text.lastIndexOf(" =>")).replace(/\b[NIO]\b/g, (letter) => CLASS_NAMES[letter]));
  return `It takes ${shown.join(" or ")}${accepted.length > shown.length ? ", among others" : ""}.`;
}

function computedType(definition: Definition, args: readonly Expression[]): DataType {
  return definition.kind === "generator"
    ? { kind: "struct", fields: definition.columns(args) }
    : definition.resultType!(args);
}

function mismatch(
  { names: [name], signatures: accepted }: Definition,
  operands: readonly Operand[],
  countFits: boolean,
): FlintsetError {
  const advice = describeSignatures(accepted);
  if (!countFits) {
    return new FlintsetError(
      "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
      `'${name}' cannot take ${operands.length} argument${operands.length === 1 ? "" : "s"}`,
      { advice },
    );
  }
  const given = operands
    .slice(0, 8)
    .map((arg) => (arg.kind === "pending" ? "a lambda" : `${printExpression(arg)} of type ${typeName(arg.type)}`));
  return new FlintsetError("DATATYPE_MISMATCH", `'${name}' cannot take ${given.join(" and ")}`, {
    advice: `${advice} Cast an argument if you mean it as another type.`,
  });
}
