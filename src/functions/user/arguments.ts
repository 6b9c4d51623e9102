import type { Expression } from "../../plan/expression.js";
import { type DataType, elementOf, isNested, sameType, type Typed } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { castsImplicitly } from "../../schema/coercion.js";
import { typeScriptType } from "../../schema/interface.js";
import type { Composer } from "../definition.js";

/** A signature that takes this many arguments as they are. `resultType` gives its result. */
export function untypedSignature(count: number): string {
  return `(${Array(count).fill("any").join(", ")}) => @user`;
}

/** Casts arguments to a user's parameters, as for a built-in function. Nested values must fit as they are. */
export function fitArguments(
  label: string,
  params: readonly Typed[],
  args: readonly Expression[],
  composer: Composer,
): Expression[] {
  if (args.length !== params.length) {
    const problem = `${label} takes ${params.length} argument${params.length === 1 ? "" : "s"}, not ${args.length}`;
    throw new FlintsetError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", problem);
  }
  return args.map((arg, index) => {
    const { type } = params[index];
    const text = arg.kind === "literal" && arg.type.kind === "string" ? arg.value : undefined;
    if (fits(typeof text === "string" ? { kind: "string", values: [text] } : arg.type, type)) return arg;
    const isCastable = !isNested(type) && !("values" in type) && castsImplicitly(arg.type, type);
    if (isCastable || arg.type.kind === "null") return composer.cast(arg, type);
    const [wanted, found] = [params[index], arg].map((typed) => typeScriptType(typed).text);
    const problem = `argument ${index + 1} of ${label} must be ${wanted}, and it is ${found}`;
    throw new FlintsetError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", problem, {
      advice: "Cast the argument, or widen the parameter's type.",
    });
  });
}

/** Whether its values are plain numbers in a row. */
export function isHeldAsNumber({ kind }: DataType): boolean {
  return ["byte", "short", "int", "long", "float", "double"].includes(kind);
}

/** Whether every value of one type, as it is in a row, is a value of the other. */
function fits(from: DataType, to: DataType): boolean {
  const partFits = (part: Typed | undefined, wanted: Typed): boolean =>
    part !== undefined &&
    (wanted.nullable || !part.nullable) &&
    (part.type.kind === "null" || fits(part.type, wanted.type));
  if (from.kind === "string" && to.kind === "string") {
    return !to.values || (from.values?.every((value) => to.values!.includes(value)) ?? false);
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const named = (name: string): Typed | undefined => from.fields.find((field) => field.name === name);
    return to.fields.every((field) => partFits(named(field.name), field));
  }
  if ((from.kind === "array" || from.kind === "map") && from.kind === to.kind) {
    return partFits(elementOf(from), elementOf(to));
  }
  return sameType(from, to) || (to.kind === "double" && isHeldAsNumber(from));
}
