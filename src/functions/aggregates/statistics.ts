import { type Expression, literal } from "../../plan/expression.js";
import { DOUBLE } from "../../schema/data-types.js";
import { type AggregateDefinition, type Composer, defineAggregate } from "../definition.js";
import { coMoments, fourMoments, twoMoments } from "./accumulators/moments.js";

type Compose = AggregateDefinition["compose"];

const double = (value: number): Expression => literal(value, DOUBLE);

function whereOver({ call }: Composer, count: Expression, least: number, result: Expression): Expression {
  return call("when", call(">", count, double(least)), result);
}

/** The variance of one argument, or the covariance of two. */
function composeVariance(of: "sample" | "population"): Compose {
  return (composer, args, { nullable }) => {
    const { accumulate, call } = composer;
    const states = accumulate(args.length === 1 ? twoMoments : coMoments, ...args);
    const [count, deviations] = [states[0], states[1 + args.length]];
    const variance = call("/", deviations, of === "sample" ? call("-", count, double(1)) : count);
    return nullable ? whereOver(composer, count, of === "sample" ? 1 : 0, variance) : variance;
  };
}

function composeDeviation(of: "sample" | "population"): Compose {
  return (composer, args, call) => composer.call("sqrt", composeVariance(of)(composer, args, call));
}

const ONE = ["(double) => double"] as const;
const TWO = ["(double, double) => double"] as const;
const SAMPLE = "FROM VALUES (1, 2), (2, 4), (6, 3) AS t(a, b)";

/** The sample variance. It is null for fewer than two values. */
export const variance = defineAggregate({
  names: ["variance"],
  signatures: ONE,
  nulls: "always",
  compose: composeVariance("sample"),
  examples: [[`SELECT variance(a) ${SAMPLE}`, "7.0"]],
});

/** The same as `variance`. */
export const varSamp = defineAggregate({
  names: ["var_samp"],
  signatures: ONE,
  nulls: "always",
  compose: composeVariance("sample"),
  examples: [[`SELECT var_samp(b) ${SAMPLE}`, "1.0"]],
});

/** The population variance. */
export const varPop = defineAggregate({
  names: ["var_pop"],
  signatures: ONE,
  compose: composeVariance("population"),
  examples: [["SELECT var_pop(a) FROM VALUES (1), (5) AS t(a)", "4.0"]],
});

/** The sample standard deviation. It is null for fewer than two values. */
export const stddev = defineAggregate({
  names: ["stddev", "std"],
  signatures: ONE,
  nulls: "always",
  compose: composeDeviation("sample"),
  examples: [[`SELECT stddev(b) ${SAMPLE}`, "1.0"]],
});

/** The same as `stddev`. */
export const stddevSamp = defineAggregate({
  names: ["stddev_samp"],
  signatures: ONE,
  nulls: "always",
  compose: composeDeviation("sample"),
  examples: [[`SELECT stddev_samp(b) ${SAMPLE}`, "1.0"]],
});

/** The population standard deviation. */
export const stddevPop = defineAggregate({
  names: ["stddev_pop"],
  signatures: ONE,
  compose: composeDeviation("population"),
  examples: [["SELECT stddev_pop(a) FROM VALUES (1), (5) AS t(a)", "2.0"]],
});

/** The sample covariance of the pairs that hold no null. It is null for fewer than two. */
export const covarSamp = defineAggregate({
  names: ["covar_samp"],
  signatures: TWO,
  nulls: "always",
  compose: composeVariance("sample"),
  examples: [[`SELECT covar_samp(a, b) ${SAMPLE}`, "0.5"]],
});

/** The population covariance of the pairs that hold no null. */
export const covarPop = defineAggregate({
  names: ["covar_pop"],
  signatures: TWO,
  compose: composeVariance("population"),
  examples: [["SELECT covar_pop(a, b) FROM VALUES (1, 2), (5, 4) AS t(a, b)", "2.0"]],
});

/** Pearson's correlation. It is null for fewer than two pairs, and a division by zero if either side is constant. */
export const corr = defineAggregate({
  names: ["corr"],
  signatures: TWO,
  nulls: "always",
  compose(composer, args) {
    const { accumulate, call } = composer;
    const [count, , , xy, xx, yy] = accumulate(coMoments, ...args);
    return whereOver(composer, count, 1, call("/", xy, call("sqrt", call("*", xx, yy))));
  },
  examples: [["SELECT corr(a, b) FROM VALUES (1, 9), (2, 7), (3, 5) AS t(a, b)", "-1.0"]],
});

/** The population skewness. It is null unless some values differ. */
export const skewness = defineAggregate({
  names: ["skewness"],
  signatures: ONE,
  nulls: "always",
  compose({ accumulate, call }, args) {
    const [count, , m2, m3] = accumulate(fourMoments, ...args);
    return call("try_divide", call("*", call("sqrt", count), m3), call("sqrt", call("*", call("*", m2, m2), m2)));
  },
  examples: [["SELECT skewness(a) FROM VALUES (1), (2), (3) AS t(a)", "0.0"]],
});

/** The population kurtosis, less the 3 of a normal distribution. It is null unless some values differ. */
export const kurtosis = defineAggregate({
  names: ["kurtosis"],
  signatures: ONE,
  nulls: "always",
  compose({ accumulate, call }, args) {
    const [count, , m2, , m4] = accumulate(fourMoments, ...args);
    return call("-", call("try_divide", call("*", count, m4), call("*", m2, m2)), double(3));
  },
  examples: [["SELECT kurtosis(a) FROM VALUES (1), (2), (3) AS t(a)", "-1.5"]],
});
