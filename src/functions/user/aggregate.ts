import type { Accumulator } from "../../code/accumulator.js";
import { not } from "../../code/value.js";
import type { Typed } from "../../runtime/data-type.js";
import type { Definition } from "../definition.js";
import { fitArguments, untypedSignature } from "./arguments.js";
import { inputsFor, refusesNull, type UserFunction } from "./scalar.js";
import { toJavaScript, UserCall } from "./user-call.js";

let lastAccumulator = 0;

/** Each group's state stays a JavaScript value while rows arrive, and is stored in a column only to be merged. */
function accumulatorOf({ implementation, label, params }: UserFunction, state: Typed): Accumulator {
  return {
    name: `udaf${++lastAccumulator}`,
    seesNulls: true,
    stateTypes: () => [state],
    declare(emitter, slots) {
      const slot = slots.object("undefined");
      const aggregator = (): string => emitter.external(implementation);
      const current = (): string =>
        new UserCall(emitter, `zero of ${label}`, []).run(`${slot} === undefined ? ${aggregator()}.zero() : ${slot}`);
      const advance = (step: "reduce" | "merge", inputs: readonly string[]): void => {
        const args = [current(), ...inputs];
        const user = new UserCall(emitter, `${step} of ${label}`, args);
        const next = user.run(`${aggregator()}.${step}(${args.join(", ")})`);
        // A step that forgets to return would otherwise start the group again.
        if (!state.nullable) emitter.if(`${next} === undefined || ${next} === null`, () => user.toValue(next, state));
        emitter.line(`${slot} = ${next} ?? null;`);
      };
      return {
        update: (args) =>
          emitter.if(not(refusesNull(params, args)), () => advance("reduce", inputsFor(emitter, params, args))),
        merge: ([other]) => advance("merge", [toJavaScript(emitter, other)]),
        states: () => [new UserCall(emitter, `a step of ${label}`, []).toValue(current(), state)],
      };
    },
  };
}

export function aggregateDefinition(fn: UserFunction, state: Typed): Definition {
  const { implementation, name, label, params, returns } = fn;
  const accumulator = accumulatorOf(fn, state);
  const nulls = returns.nullable ? "always" : "never";
  const finish: Definition = {
    kind: "scalar",
    names: [name],
    signatures: [untypedSignature(1)],
    examples: [],
    nulls,
    emit(emitter, [final]) {
      const input = toJavaScript(emitter, final);
      const user = new UserCall(emitter, `finish of ${label}`, [input]);
      return user.toValue(user.run(`${emitter.external(implementation)}.finish(${input})`), returns);
    },
  };
  return {
    kind: "aggregate",
    names: [name],
    signatures: [untypedSignature(params.length)],
    examples: [],
    nulls,
    prepare: (args, composer) => fitArguments(label, params, args, composer),
    resultType: () => returns.type,
    compose: (composer, args) => ({
      kind: "call",
      name,
      args: composer.accumulate(accumulator, ...args),
      implementation: finish,
      ...returns,
    }),
  };
}
