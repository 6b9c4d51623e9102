import { less } from "../../code/compare.js";
import { allOf, anyOf, assign, nonNull, not, type Value, variable } from "../../code/value.js";
import { typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { defineScalar, type ScalarDefinition } from "../definition.js";

function extreme(name: "greatest" | "least"): Pick<ScalarDefinition, "prepare" | "neverFails" | "emit"> {
  return {
    prepare(args) {
      const types = args.map((arg) => arg.type).filter((type) => type.kind !== "null");
      if (new Set(types.map((type) => type.kind === "string")).size < 2) return args;
      const problem = `${name} cannot compare ${[...new Set(types.map(typeName))].join(" with ")}`;
      throw new FlintsetError("DATATYPE_MISMATCH.DATA_DIFF_TYPES", problem, { advice: "Cast them to one type." });
    },
    neverFails: true,
    emit(emitter, [first, ...others], call) {
      const nullable = first.isNull !== "false";
      const best = variable(emitter, { type: call.type, nullable }, name);
      const beats = (value: Value): string =>
        name === "greatest" ? less(emitter, best, value) : less(emitter, value, best);
      assign(emitter, best, first);
      for (const value of others) {
        emitter.if(allOf(not(value.isNull), anyOf(best.isNull, beats(value))), () =>
          assign(emitter, best, nonNull(value)),
        );
      }
      return call.nullable ? best : nonNull(best);
    },
  };
}

/** The greatest of two or more values, skipping nulls. NaN is greater than any other number. */
export const greatest = defineScalar({
  names: ["greatest"],
  signatures: ["(O, O, ...O) => O"],
  nulls: "all",
  ...extreme("greatest"),
  examples: [["greatest(1, NULL, 3)", "3"]],
});

/** The least of two or more values, skipping nulls. */
export const least = defineScalar({
  names: ["least"],
  signatures: ["(O, O, ...O) => O"],
  nulls: "all",
  ...extreme("least"),
  examples: [["least('b', NULL, 'a')", "a"]],
});
