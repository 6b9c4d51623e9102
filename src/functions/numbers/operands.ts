import type { Expression } from "../../plan/expression.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { DOUBLE, INT } from "../../schema/data-types.js";
import type { Composer } from "../definition.js";

/** Whether an argument takes its type from where it is used. */
export function isUntyped({ type }: Expression): boolean {
  return type.kind === "string" || type.kind === "null";
}

export function wrongOperands(args: readonly Expression[], advice: string): FlintsetError {
  const problem = `the operator cannot take ${args.map((arg) => typeName(arg.type)).join(" and ")}`;
  const areAlike = new Set(args.map(({ type }) => type.kind).filter((kind) => kind !== "null")).size < 2;
  return new FlintsetError(`DATATYPE_MISMATCH.BINARY_OP_${areAlike ? "WRONG_TYPE" : "DIFF_TYPES"}`, problem, {
    advice,
  });
}

/** Refuses two operands of which neither says what kind of number a string is. */
export function refuseOnlyStrings(args: readonly Expression[]): void {
  if (args.length === 2 && args.every(isUntyped) && args.some((arg) => arg.type.kind === "string")) {
    throw wrongOperands(args, "Cast one of them to a number. To join strings, use concat.");
  }
}

/** Makes a NULL a double, even beside a decimal. */
export function prepareDivision(args: readonly Expression[], { cast }: Composer): readonly Expression[] {
  refuseOnlyStrings(args);
  return args.map((arg) => (arg.type.kind === "null" ? cast(arg, DOUBLE) : arg));
}

/** Gives a NULL the type of a decimal beside it, and makes two of them doubles. */
export function prepareOperands(args: readonly Expression[], { cast }: Composer): readonly Expression[] {
  if (args.length !== 2) return args;
  refuseOnlyStrings(args);
  return args.map((arg, index) => {
    const other = args[1 - index].type;
    if (arg.type.kind !== "null") return arg;
    return other.kind === "decimal" ? cast(arg, other) : other.kind === "null" ? cast(arg, DOUBLE) : arg;
  });
}

/** Gives a first argument that is a string or a NULL this type, where nothing else decides what kind of number it is. */
function untypedAs(type: DataType): (args: readonly Expression[], composer: Composer) => readonly Expression[] {
  return (args, { cast }) => args.map((arg, index) => (index === 0 && isUntyped(arg) ? cast(arg, type) : arg));
}

export const prepareNumber = untypedAs(DOUBLE);
export const prepareInteger = untypedAs(INT);
