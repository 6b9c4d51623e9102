import { allOf, not } from "../../code/value.js";
import { defineScalar } from "../definition.js";

/** Whether a number is NaN. It is false for null. */
export const isnan = defineScalar({
  names: ["isnan"],
  signatures: ["(double) => boolean"],
  nulls: "never",
  neverFails: true,
  emit: (_, [{ isNull, code }]) => allOf(not(isNull), `${code} !== ${code}`),
  examples: [["isnan(double('NaN'))", "true"]],
});

/** The first number, or the second where the first is NaN. */
export const nanvl = defineScalar({
  names: ["nanvl"],
  signatures: ["(double, double) => double", "(float, float) => float"],
  nulls: "any",
  prepare: (args, { cast }) =>
    args.length === 2 && args[0].type.kind === "float" && args[1].type.kind === "null"
      ? [args[0], cast(args[1], args[0].type)]
      : args,
  expand: ({ call }, [value, other]) => call("when", call("isnan", value), other, value),
  examples: [["nanvl(double('NaN'), 0)", "0.0"]],
});
