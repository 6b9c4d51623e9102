import { append } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { quoteData } from "../../code/quote.js";
import { scalarValue, type Value } from "../../code/value.js";
import { type AggregateCall, type Call, type Expression, literal } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import type { DataType } from "../../runtime/data-type.js";
import { DOUBLE } from "../../schema/data-types.js";
import { type AggregateComposer, defineAggregate } from "../definition.js";
import { buildList, valueIf } from "../nested/lists.js";
import { tenTo } from "../numbers/decimals.js";
import { withDefaults } from "../strings/common.js";
import { callMethod } from "../strings/compiled.js";
import { constantOf, requireSetting } from "../strings/constants.js";
import { listAccumulator } from "./accumulators/collections.js";
import { newSketch, sketchAccumulator } from "./accumulators/sketch.js";
import { asNumber } from "./accumulators/sum.js";
import { defineFinisher, finish, heldValue } from "./compose.js";

/** Undoes `asNumber`. A large value may have been rounded out of its type, and is brought back. */
function fromNumber(emitter: Emitter, code: string, type: DataType): Value {
  if (layoutOf(type) === "number")
    return scalarValue(type, type.kind === "year_month_interval" ? `Math.trunc(${code})` : code);
  const value = emitter.const(`BigInt(Math.trunc(${code}))`, "rounded");
  const most = `(${type.kind === "decimal" ? tenTo(type.precision) : "2n ** 63n"} - 1n)`;
  const least = type.kind === "decimal" ? `-${most}` : `~${most}`;
  return scalarValue(type, emitter.const(`${value} > ${most} ? ${most} : ${value} < ${least} ? ${least} : ${value}`));
}

/** `find` gives code for the numbers at an array of fractions, or for undefined when there are no values. */
function emitPercentiles(emitter: Emitter, call: Call, { datum }: Value, find: (fractions: string) => string): Value {
  const { type } = call;
  const found = emitter.const(find(emitter.constant(quoteData([datum].flat()), "fractions")), "percentiles");
  return valueIf(emitter, call, `${found} !== undefined`, () =>
    type.kind !== "array"
      ? fromNumber(emitter, `${found}[0]`, type)
      : buildList(emitter, type, (list) =>
          emitter.loop("0", `${found}.length`, (at) =>
            append(emitter, list, fromNumber(emitter, `${found}[${at}]`, type.element)),
          ),
        ),
  );
}

export const percentileFinisher = defineFinisher(
  "percentile",
  "propagateOrNull",
  (emitter, [wanted, values, weights], call) =>
    emitPercentiles(emitter, call, wanted, (fractions) =>
      weights
        ? emitter.call("weightedPercentilesOf", fractions, values, weights.code, weights.start)
        : emitter.call("percentilesOf", fractions, values),
    ),
);

export const quantileFinisher = defineFinisher("quantile", "propagateOrNull", (emitter, [wanted, error, state], call) =>
  emitPercentiles(emitter, call, wanted, (fractions) =>
    callMethod(callMethod(newSketch("QuantileSketch", [error.code]), "merge", state), "quantiles", fractions),
  ),
);

function checkFractions([, wanted]: readonly Expression[]): void {
  for (const fraction of [constantOf(wanted)].flat()) requireSetting(fraction, "a percentage", 0, 1);
}

function composePercentile(
  composer: AggregateComposer,
  [value, wanted, ...weight]: readonly Expression[],
  call: AggregateCall,
): Expression {
  return heldValue(
    finish(percentileFinisher, [wanted, ...composer.accumulate(listAccumulator, value, ...weight)], call.type, call),
    call,
  );
}

/** The middle value, or the mean of the two in the middle. It is exact, and keeps all of a group's values in memory. */
export const median = defineAggregate({
  names: ["median"],
  signatures: [
    "(double) => double",
    "(year_month_interval) => year_month_interval",
    "(day_time_interval) => day_time_interval",
  ],
  compose: (composer, [value], call) => composePercentile(composer, [value, literal(0.5, DOUBLE)], call),
  examples: [["SELECT median(a) FROM VALUES (1), (2), (5), (9) AS t(a)", "3.5"]],
});

/**
 * The exact percentile at a fraction from 0 to 1, or at each of an array of them, interpolating between values. A third
 * argument says how many times each row counts.
 */
export const percentile = defineAggregate({
  names: ["percentile"],
  signatures: [
    "(double, const double, long?) => double",
    "(double, const array<double>, long?) => array<double!>",
    "(year_month_interval, const double, long?) => year_month_interval",
    "(day_time_interval, const double, long?) => day_time_interval",
  ],
  nulls: "always",
  columnName: withDefaults(2, "1"),
  check: checkFractions,
  compose: composePercentile,
  examples: [["SELECT percentile(a, array(0.25, 1)) FROM VALUES (0), (10) AS t(a)", "[2.5, 10.0]"]],
});

const DEFAULT_ACCURACY = 10_000;

/**
 * A value near the percentile at a fraction from 0 to 1, or at each of an array of them, found from a small sample. Its
 * rank is off by at most the count divided by the third argument, which is 10000 unless given.
 */
export const percentileApprox = defineAggregate({
  names: ["percentile_approx", "approx_percentile"],
  signatures: [
    "(N, const double, const long?) => N",
    "(N, const array<double>, const long?) => array<N!>",
    "(date, const double, const long?) => date",
    "(date, const array<double>, const long?) => array<date!>",
    "(timestamp, const double, const long?) => timestamp",
    "(timestamp, const array<double>, const long?) => array<timestamp!>",
    "(timestamp_ntz, const double, const long?) => timestamp_ntz",
    "(timestamp_ntz, const array<double>, const long?) => array<timestamp_ntz!>",
  ],
  columnName: withDefaults(2, String(DEFAULT_ACCURACY)),
  check(args) {
    checkFractions(args);
    requireSetting(constantOf(args[2]), "the accuracy of percentile_approx", 1, 2 ** 31 - 1);
  },
  compose({ accumulate }, [value, wanted, accuracy], call) {
    const error = 1 / Number(constantOf(accuracy) ?? DEFAULT_ACCURACY);
    const state = accumulate(sketchAccumulator("QuantileSketch", [error], asNumber), value);
    return heldValue(finish(quantileFinisher, [wanted, literal(error, DOUBLE), ...state], call.type, call), call);
  },
  examples: [["SELECT percentile_approx(a, 0.5) FROM VALUES (1), (2), (5), (9) AS t(a)", "2"]],
});
