import { typeConstant } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { scalarValue, type Value } from "../../code/value.js";
import type { RuntimeName } from "../../code/writer.js";
import type { AggregateCall, Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import type { DataType, DecimalType } from "../../runtime/data-type.js";
import { decimalType, DOUBLE, INT, MAX_PRECISION } from "../../schema/data-types.js";
import { type AggregateComposer, defineAggregate } from "../definition.js";
import { scaleUp, tenTo } from "../numbers/decimals.js";
import { outsideInt64, outsideSmallInteger } from "../numbers/integers.js";
import type { Emit } from "../strings/common.js";
import { exactSum, floatingSum, wholeSum } from "./accumulators/sum.js";
import { countOf, defineFinisher, distinctly, finish, unlessEmpty } from "./compose.js";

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
  "(int) => double",
  "(long) => double",
  "(bigint) => double",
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

/** Code for whether an exact total is outside its type. */
function overflows(total: string, type: DataType): string {
  if (type.kind === "year_month_interval") return outsideSmallInteger(total, INT);
  if (type.kind !== "decimal") return outsideInt64(total);
  const outside = `${total} >= ${tenTo(type.precision)} || ${total} <= -${tenTo(type.precision)}`;
  return layoutOf(type) === "wide" ? `${outsideInt64(total)} && (${outside})` : outside;
}

function checked(emitter: Emitter, code: string, type: DataType, failure: RuntimeName | "null"): Value {
  const result = emitter.const(code, "exact");
  if (failure === "null") return scalarValue(type, result, overflows(result, type));
  emitter.line(`if (${overflows(result, type)}) ${emitter.call(failure, typeConstant(emitter, type))};`);
  return scalarValue(type, result);
}

/** Takes the states of `exactSum`, or the one of `wholeSum`, and gives the total if its type holds it. */
function emitTotal(orNull: boolean): Emit {
  return (emitter, [low, carry], { type }) =>
    type.kind === "long"
      ? emitter.call("checkWholeSum", low)
      : checked(
          emitter,
          carry ? emitter.call("withCarry", low, carry) : low.code,
          type,
          orNull ? "null" : "failSumOverflow",
        );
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
function emitMean(orNull: boolean): Emit {
  return (emitter, [total, count], { type }) => {
    const divide = (dividend: string): string => emitter.call("exactMean", dividend, count);
    if (type.kind === "year_month_interval") return `Number(${divide(`BigInt(${total.code})`)})`;
    if (type.kind !== "decimal") return divide(total.code);
    const scaled = scaleUp(total.code, type.scale - (total.type as DecimalType).scale);
    return checked(emitter, divide(scaled), type, orNull ? "null" : "failMeanOverflow");
  };
}

export const meanFinisher = defineFinisher("mean", "propagate", emitMean(false));
export const meanOrNullFinisher = defineFinisher("mean or null", "propagateOrNull", emitMean(true));

function composeAvg(composer: AggregateComposer, args: readonly Expression[], call: AggregateCall): Expression {
  const total = totalOf(composer, args[0], call.type.kind === "double" ? DOUBLE : sumType(args), call);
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

/** The sum of the distinct values. In SQL, `sum(DISTINCT a)`. */
export const sumDistinct = distinctly(sum);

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
