import type { Emitter } from "../../code/emitter.js";
import { anyOf, assign, nonNull, not, type Value, variable } from "../../code/value.js";
import type { Typed } from "../../runtime/data-type.js";
import type { Definition } from "../definition.js";
import { fitArguments, untypedSignature } from "./arguments.js";
import { toJavaScript, UserCall } from "./user-call.js";

/** A user's function, with all that is known about it. */
export interface UserFunction {
  /** The function, or the object that holds an aggregate's. */
  readonly implementation: object;
  /** What columns and plans call it. */
  readonly name: string;
  /** What errors call it. */
  readonly label: string;
  readonly params: readonly Typed[];
  readonly returns: Typed;
}

/** Code for whether some parameter would get a null that it does not admit. The function is then not called. */
export function refusesNull(params: readonly Typed[], args: readonly Value[]): string {
  return anyOf(...args.map((arg, index) => (params[index].nullable ? "false" : arg.isNull)));
}

/** The arguments as JavaScript values, where `refusesNull` is false. */
export function inputsFor(emitter: Emitter, params: readonly Typed[], args: readonly Value[]): string[] {
  return args.map((arg, index) => toJavaScript(emitter, params[index].nullable ? arg : nonNull(arg)));
}

export function scalarDefinition(fn: UserFunction, deterministic: boolean): Definition {
  const { implementation, name, label, params, returns } = fn;
  return {
    kind: "scalar",
    names: [name],
    signatures: [untypedSignature(params.length)],
    examples: [],
    nulls: "always",
    varies: deterministic ? undefined : "row",
    prepare: (args, composer) => fitArguments(label, params, args, composer),
    resultType: () => returns.type,
    nullable: (args) => returns.nullable || args.some((arg, index) => arg.nullable && !params[index].nullable),
    emit(emitter, args, call) {
      const evaluate = (): Value => {
        const inputs = inputsFor(emitter, params, args);
        const user = new UserCall(emitter, label, inputs);
        return user.toValue(user.run(`${emitter.external(implementation)}(${inputs.join(", ")})`), returns);
      };
      const skipped = refusesNull(params, args);
      if (skipped === "false") return evaluate();
      const result = variable(emitter, call);
      emitter.if(not(skipped), () => assign(emitter, result, evaluate()));
      return result;
    },
  };
}
