import { quoteData } from "../../code/quote.js";
import { scalarValue } from "../../code/value.js";
import type { AggregateCall, Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import type { DataType } from "../../runtime/data-type.js";
import { decimalType, DOUBLE, MAX_PRECISION } from "../../schema/data-types.js";
import { type AggregateComposer, defineAggregate, type ScalarDefinition } from "../definition.js";
import { exactSum, floatingSum, wholeSum } from "./accumulators/sum.js";
import { countOf, defineFinisher, finish, unlessEmpty } from "./compose.js";

const SUM_SIGNATURES = [
  "(double) => double",
  "(byte) => long",
  "(short) => long",
  "(int) => long",
  "(long) => long",
  "(bigint) => bigint",
  "(decimal) => @sum",
  "(year_month_interval) => @sum",
  "(day_time_interval) => @sum",
] as const;

const AVG_SIGNATURES = [
  "(double) => double",
  "(decimal) => @avg",
  "(year_month_interval) => year_month_interval",
  "(day_time_interval) => day_time_interval",
] as const;

function widened(type: DataType, digits: number, fractionDigits: number): DataType {
  if (type.kind !== "decimal") return type;
  return decimalType(
    Math.min(type.precision + digits, MAX_PRECISION),
    Math.min(type.scale + fractionDigits, MAX_PRECISION),
  );
}

const sumType = ([value]: readonly Expression[]): DataType => widened(value.type, 10, 0);
const avgType = ([value]: readonly Expression[]): DataType => widened(value.type, 4, 4);

/** The least and greatest total of an exact type. */
function limitsOf(type: DataType): [bigint, bigint] {
  if (type.kind === "decimal") return [1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n];
  const half = type.kind === "year_month_interval" ? 2n ** 31n : 2n ** 63n;
  return [-half, half - 1n];
}

/** Takes the states of `exactSum`, or the one of `wholeSum`, and gives the total if its type holds it. */
function emitTotal(orNull: boolean): NonNullable<ScalarDefinition["emit"]> {
  return (emitter, [low, carry], { type }) => {
    if (type.kind === "long") return emitter.call("checkWholeSum", low);
    const total = carry ? emitter.const(emitter.call("withCarry", low, carry), "total") : low.code;
    const [least, greatest] = limitsOf(type).map((limit) => quoteData(carry ? limit : Number(limit)));
    const overflows = emitter.const(`!(${total} >= ${least} && ${total} <= ${greatest})`, "overflows");
    if (orNull) return scalarValue(type, total, overflows);
    emitter.line(`if (${overflows}) ${emitter.call("failSumOverflow", quoteData(type))};`);
    return total;
  };
}

export const totalFinisher = defineFinisher("total", "propagate", emitTotal(false));
export const totalOrNullFinisher = defineFinisher("total or null", "propagateOrNull", emitTotal(true));

function totalOf(composer: AggregateComposer, value: Expression, type: DataType, call: AggregateCall): Expression {
  if (type.kind === "double") return composer.accumulate(floatingSum, value)[0];
  const states = composer.accumulate(layoutOf(value.type) === "number" ? wholeSum : exactSum, value);
  return finish(call.name.startsWith("try_") ? totalOrNullFinisher : totalFinisher, states, type, call);
}

function composeSum(composer: AggregateComposer, args: readonly Expression[], call: AggregateCall): Expression {
  return unlessEmpty(composer, args, call, totalOf(composer, args[0], call.type, call));
}

/** Divides an exact total by a count, rounding halves away from zero. */
function emitMean(orNull: boolean): NonNullable<ScalarDefinition["emit"]> {
  return (emitter, [total, count], { type }) => {
    if (type.kind === "year_month_interval")
      return `Number(${emitter.call("exactMean", `BigInt(${total.code})`, count)})`;
    if (type.kind !== "decimal" || total.type.kind !== "decimal") return emitter.call("exactMean", total, count);
    const scaled = `${total.code} * ${10n ** BigInt(type.scale - total.type.scale)}n`;
    const mean = emitter.const(emitter.call("exactMean", scaled, count), "mean");
    const [least, greatest] = limitsOf(type);
    const overflows = emitter.const(`${mean} < ${least}n || ${mean} > ${greatest}n`, "overflows");
    if (orNull) return scalarValue(type, mean, overflows);
    emitter.line(`if (${overflows}) ${emitter.call("failMeanOverflow", quoteData(type))};`);
    return mean;
  };
}

export const meanFinisher = defineFinisher("mean", "propagate", emitMean(false));
export const meanOrNullFinisher = defineFinisher("mean or null", "propagateOrNull", emitMean(true));

function composeAvg(composer: AggregateComposer, args: readonly Expression[], call: AggregateCall): Expression {
  const total = totalOf(composer, args[0], sumType(args), call);
  const count = countOf(composer, args, call);
  const mean =
    call.type.kind === "double"
      ? composer.call("/", total, composer.cast(count, DOUBLE))
      : finish(call.name === "try_avg" ? meanOrNullFinisher : meanFinisher, [total, count], call.type, call);
  return unlessEmpty(composer, args, call, mean);
}

/** The sum of the values that are not null. Integers, decimals and intervals are added exactly; overflow is an error. */
export const sum = defineAggregate({
  names: ["sum"],
  signatures: SUM_SIGNATURES,
  resultType: sumType,
  compose: composeSum,
  examples: [["SELECT sum(a) FROM VALUES (11), (NULL), (2), (2) AS t(a)", "15"]],
});

/** As `sum`, but null where the sum overflows its SQL type. */
export const trySum = defineAggregate({
  names: ["try_sum"],
  signatures: SUM_SIGNATURES,
  nulls: "always",
  resultType: sumType,
  compose: composeSum,
  examples: [["SELECT try_sum(a) FROM VALUES (9223372036854775807), (1) AS t(a)", null]],
});

/** The mean of the values that are not null. That of decimals is a decimal with four more places. */
export const avg = defineAggregate({
  names: ["avg"],
  signatures: AVG_SIGNATURES,
  resultType: avgType,
  compose: composeAvg,
  examples: [["SELECT avg(a) FROM VALUES (11), (NULL), (2), (2) AS t(a)", "5.0"]],
});

/** The same as `avg`. */
export const mean = defineAggregate({
  names: ["mean"],
  signatures: AVG_SIGNATURES,
  resultType: avgType,
  compose: composeAvg,
  examples: [["SELECT mean(a) FROM VALUES (1.0), (2.5) AS t(a)", "1.75000"]],
});

/** As `avg`, but null where a sum of decimals or intervals overflows. */
export const tryAvg = defineAggregate({
  names: ["try_avg"],
  signatures: AVG_SIGNATURES,
  nulls: "always",
  resultType: avgType,
  compose: composeAvg,
  examples: [["SELECT try_avg(a) FROM VALUES (9e37BD), (9e37BD) AS t(a)", null]],
});
