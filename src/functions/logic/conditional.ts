import type { Emitter } from "../../code/emitter.js";
import { assign, isTrue, nonNull, not, type Value, variable } from "../../code/value.js";
import { type Call, literal } from "../../plan/expression.js";
import { defineScalar } from "../definition.js";

/** Writes alternatives one after another, with no nesting however many there are. Each may `choose` and so end it. */
function emitChoice(emitter: Emitter, call: Call, alternatives: (choose: (value: Value) => void) => void): Value {
  const result = variable(emitter, call, "choice");
  const label = emitter.name("choose");
  emitter.block(`${label}:`, () =>
    alternatives((value) => {
      assign(emitter, result, value);
      emitter.line(`break ${label};`);
    }),
  );
  return result;
}

function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return Array.from({ length: items.length >> 1 }, (_, index) => [items[2 * index], items[2 * index + 1]]);
}

/**
 * The value where a condition is true. Follow it with `.when(...)` for more cases, and with `.otherwise(...)` for the
 * rest, which are null without it. In SQL this is CASE.
 */
export const when = defineScalar({
  names: ["when"],
  signatures: ["(boolean, T) => T"],
  signatureFor: (count) =>
    count < 2
      ? undefined
      : `(${Array.from({ length: count }, (_, at) => (at % 2 === 0 && at < count - 1 ? "boolean" : "T")).join()}) => T`,
  nulls: "branches",
  nullable: (args) =>
    args.length % 2 === 0 || args.some((arg, at) => arg.nullable && (at % 2 === 1 || at === args.length - 1)),
  neverFails: true,
  columnName(args) {
    const cases = pairsOf(args).map(([condition, value]) => ` WHEN ${condition} THEN ${value}`);
    return `CASE${cases.join("")}${args.length % 2 === 1 ? ` ELSE ${args.at(-1)}` : ""} END`;
  },
  emitLazily: (emitter, call) =>
    emitChoice(emitter, call, (choose) => {
      for (const [condition, value] of pairsOf(call.args)) {
        emitter.if(isTrue(emitter.evaluate(condition)), () => choose(emitter.evaluate(value)));
      }
      if (call.args.length % 2 === 1) choose(emitter.evaluate(call.args[call.args.length - 1]));
    }),
  examples: [["CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' END", "b"]],
});

/** The second argument where the first is true, and otherwise the third. */
export const ifElse = defineScalar({
  names: ["if"],
  signatures: ["(boolean, T, T) => T"],
  nulls: "branches",
  columnName: (args) => `(IF(${args.join(", ")}))`,
  expand: ({ call }, args) => call("when", ...args),
  examples: [["if(NULL, 1, 2)", "2"]],
});

/** The first argument that is not null. Later ones are not evaluated. */
export const coalesce = defineScalar({
  names: ["coalesce"],
  signatures: ["(T, ...T) => T"],
  nulls: "all",
  neverFails: true,
  emitLazily: (emitter, call) =>
    emitChoice(emitter, call, (choose) => {
      for (const arg of call.args) {
        const value = emitter.evaluate(arg);
        emitter.if(not(value.isNull), () => choose(nonNull(value)));
        if (value.isNull === "false") return;
      }
    }),
  examples: [["coalesce(NULL, 2, 3)", "2"]],
});

/** The first argument, or the second where the first is null. */
export const ifnull = defineScalar({
  names: ["ifnull"],
  signatures: ["(T, T) => T"],
  nulls: "all",
  expand: ({ call }, args) => call("coalesce", ...args),
  examples: [["ifnull(NULL, 'b')", "b"]],
});

/** The same as `ifnull`. */
export const nvl = defineScalar({
  names: ["nvl"],
  signatures: ["(T, T) => T"],
  nulls: "all",
  expand: ({ call }, args) => call("coalesce", ...args),
  examples: [["nvl(1, 2)", "1"]],
});

/** The second argument where the first is not null, and otherwise the third. */
export const nvl2 = defineScalar({
  names: ["nvl2"],
  signatures: ["(any, T, T) => T"],
  nulls: "branches",
  expand: ({ call }, [tested, present, absent]) => call("when", call("isnotnull", tested), present, absent),
  examples: [["nvl2(NULL, 1, 2)", "2"]],
});

/** Null where the arguments are equal, and otherwise the first. */
export const nullif = defineScalar({
  names: ["nullif"],
  signatures: ["(T, any) => T"],
  nulls: "always",
  expand: ({ call }, [value, other]) => call("when", call("=", value, other), literal(null, value.type), value),
  examples: [
    ["nullif(2, 2)", null],
    ["nullif(2, 3.5)", "2"],
  ],
});
