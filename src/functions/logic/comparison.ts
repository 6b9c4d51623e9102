import { equal, less, lessOrEqual } from "../../code/compare.js";
import { quoteData } from "../../code/quote.js";
import { allOf, anyOf, assign, not, scalarValue, variable } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Expression, Literal } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import { isNested } from "../../runtime/data-type.js";
import { BOOLEAN } from "../../schema/data-types.js";
import { type Composer, defineScalar, infix } from "../definition.js";
import { besideType } from "../numbers/decimal-types.js";

function besideEachOther(args: readonly Expression[]): readonly Expression[] {
  return args.length === 2 ? [besideType(args[0], args[1].type), besideType(args[1], args[0].type)] : args;
}

/** Whether two values are equal. NaN equals NaN. */
export const equalTo = defineScalar({
  names: ["=", "=="],
  signatures: ["(O, O) => boolean"],
  prepare: besideEachOther,
  neverFails: true,
  columnName: infix("="),
  emit: (emitter, [left, right]) => equal(emitter, left, right),
  examples: [
    ["1 = 1.0", "true"],
    ["1 = NULL", null],
  ],
});

/** Whether two values are equal, or both null. */
export const equalNullSafe = defineScalar({
  names: ["<=>", "equal_null"],
  signatures: ["(O, O) => boolean"],
  prepare: besideEachOther,
  nulls: "never",
  neverFails: true,
  columnName: ([left, right], name) => (name === "<=>" ? `(${left} <=> ${right})` : `${name}(${left}, ${right})`),
  emit: (emitter, [left, right]) =>
    anyOf(allOf(left.isNull, right.isNull), allOf(not(left.isNull), not(right.isNull), equal(emitter, left, right))),
  examples: [
    ["NULL <=> NULL", "true"],
    ["1 <=> NULL", "false"],
  ],
});

/** Whether the first value sorts before the second. Strings sort by their UTF-8 bytes, and NaN sorts last. */
export const lessThan = defineScalar({
  names: ["<"],
  signatures: ["(O, O) => boolean"],
  prepare: besideEachOther,
  neverFails: true,
  columnName: infix("<"),
  emit: (emitter, [left, right]) => less(emitter, left, right),
  examples: [["'Z' < 'a'", "true"]],
});

/** Whether the first value sorts before the second, or equals it. */
export const lessThanOrEqual = defineScalar({
  names: ["<="],
  signatures: ["(O, O) => boolean"],
  prepare: besideEachOther,
  neverFails: true,
  columnName: infix("<="),
  emit: (emitter, [left, right]) => lessOrEqual(emitter, left, right),
  examples: [["2 <= 2", "true"]],
});

/** Whether the first value sorts after the second. */
export const greaterThan = defineScalar({
  names: [">"],
  signatures: ["(O, O) => boolean"],
  prepare: besideEachOther,
  neverFails: true,
  columnName: infix(">"),
  emit: (emitter, [left, right]) => less(emitter, right, left),
  examples: [["CAST('NaN' AS DOUBLE) > 1e308", "true"]],
});

/** Whether the first value sorts after the second, or equals it. */
export const greaterThanOrEqual = defineScalar({
  names: [">="],
  signatures: ["(O, O) => boolean"],
  prepare: besideEachOther,
  neverFails: true,
  columnName: infix(">="),
  emit: (emitter, [left, right]) => lessOrEqual(emitter, right, left),
  examples: [["1 >= 2", "false"]],
});

function compareWithBounds({ call }: Composer, [value, low, high]: readonly Expression[]): Expression {
  return call("and", call(">=", value, low), call("<=", value, high));
}

/** Whether a value lies between two others, both included. */
export const between = defineScalar({
  names: ["between"],
  signatures: ["(O, O, O) => boolean"],
  // Each bound meets the value on its own, so the three need no common type. Comparing them checks them.
  signatureFor: (count) => (count === 3 ? "(any, any, any) => boolean" : undefined),
  prepare(args, composer) {
    if (args.length === 3) compareWithBounds(composer, args);
    return args;
  },
  nulls: "any",
  expand: compareWithBounds,
  examples: [
    ["2 BETWEEN 1 AND 2", "true"],
    ["3 BETWEEN NULL AND 2", "false"],
  ],
});

/** From this many literals on, a lookup beats comparing with each. */
const SET_THRESHOLD = 8;

/** Whether a value equals one of a list. It is null when there is no match and the value or an item is null. */
export const isIn = defineScalar({
  names: ["in"],
  signatures: ["(O, ...O) => boolean"],
  nulls: "any",
  neverFails: true,
  columnName: ([value, ...items]) => `(${value} IN (${items.join(", ")}))`,
  emitLazily(emitter, call) {
    const [first, ...items] = call.args;
    if (items.length === 0) return scalarValue(BOOLEAN, "false");
    const value = emitter.evaluate(first);
    if (items.every((item): item is Literal => item.kind === "literal")) {
      const present = items.filter((item) => item.value !== null);
      const isBytes = layoutOf(value.type) === "bytes";
      const test = (): string => {
        if (present.length < SET_THRESHOLD || isNested(value.type)) {
          return anyOf(...present.map((item) => equal(emitter, value, emitter.evaluate(item))));
        }
        const datums = quoteData(present.map((item) => item.value));
        if (!isBytes) return `${emitter.constant(`new Set(${datums})`, "items")}.has(${value.code})`;
        return `${emitter.constant(`${rt("Interner")}.of(${datums})`, "items")}.find(${value.code}, ${value.start}, ${value.end}) >= 0`;
      };
      const found = emitter.const(allOf(not(value.isNull), test()), "found");
      return scalarValue(BOOLEAN, found, present.length < items.length ? not(found) : value.isNull);
    }
    const result = variable(emitter, call, "found");
    const search = emitter.name("search");
    emitter.block(`${search}: if (${not(value.isNull)})`, () => {
      assign(emitter, result, scalarValue(BOOLEAN, "false"));
      for (const item of items) {
        const candidate = emitter.evaluate(item);
        if (result.isNull !== "false") emitter.if(candidate.isNull, () => emitter.line(`${result.isNull} = true;`));
        emitter.if(allOf(not(candidate.isNull), equal(emitter, value, candidate)), () => {
          assign(emitter, result, scalarValue(BOOLEAN, "true"));
          emitter.line(`break ${search};`);
        });
      }
    });
    return result;
  },
  examples: [
    ["2 IN (1, 2)", "true"],
    ["3 IN (1, NULL)", null],
  ],
});
