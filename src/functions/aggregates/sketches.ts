import { type Expression, literal } from "../../plan/expression.js";
import { INT } from "../../schema/data-types.js";
import { defineAggregate } from "../definition.js";
import { callMethod } from "../strings/compiled.js";
import { constantOf, requireSetting } from "../strings/constants.js";
import { bytesOf, emitHash } from "../strings/hashes.js";
import { newSketch, sketchAccumulator } from "./accumulators/sketch.js";
import { defineFinisher, finish, withoutSettings } from "./compose.js";

const settingsOf = (args: readonly Expression[]): number[] => args.slice(1).map((arg) => Number(constantOf(arg)));

export const distinctFinisher = defineFinisher("distinct", "propagate", (_, [bits, state]) =>
  callMethod(callMethod(newSketch("DistinctSketch", [bits.code]), "merge", state), "estimate"),
);

/** An estimate of the number of distinct values, by HyperLogLog. Its relative standard error is 0.05 unless given. */
export const approxCountDistinct = defineAggregate({
  names: ["approx_count_distinct"],
  signatures: ["(any, const double?) => long"],
  nulls: "never",
  columnName: withoutSettings,
  check: ([, error]) => requireSetting(constantOf(error), "the error of approx_count_distinct", 0.0003, 0.39),
  compose({ accumulate }, args, call) {
    const [error = 0.05] = settingsOf(args);
    const bits = Math.ceil(2 * Math.log2(1.106 / error));
    const sketch = sketchAccumulator("DistinctSketch", [bits], (emitter, value) =>
      emitHash(emitter, "xxHash64", [value]),
    );
    return finish(distinctFinisher, [literal(bits, INT), ...accumulate(sketch, args[0])], call.type, call);
  },
  examples: [["SELECT approx_count_distinct(a) FROM VALUES (1), (1), (2), (NULL) AS t(a)", "2"]],
});

const MAX_INT = 2 ** 31 - 1;

/** The depth and width of a count-min sketch. */
export function countMinSize(error: number, confidence: number): [depth: number, width: number] {
  return [Math.ceil(-Math.log1p(-confidence) / Math.LN2), Math.ceil(2 / error)];
}

/** A count-min sketch in Spark's format, given a relative error, a confidence and a seed. `stat.countMinSketch` reads one. */
export const countMinSketch = defineAggregate({
  names: ["count_min_sketch"],
  signatures: [
    "(bigint, const double, const double, const int) => binary",
    "(string, const double, const double, const int) => binary",
    "(binary, const double, const double, const int) => binary",
  ],
  nulls: "never",
  check(args) {
    requireSetting(constantOf(args[1]), "the error of a count-min sketch", 1e-6, 4);
    requireSetting(constantOf(args[2]), "the confidence of a count-min sketch", 1e-12, 1 - 1e-12);
    requireSetting(constantOf(args[3]), "the seed of a count-min sketch", ~MAX_INT, MAX_INT);
  },
  compose({ accumulate }, args) {
    const [error, confidence, seed] = settingsOf(args);
    return accumulate(
      sketchAccumulator("FrequencySketch", [...countMinSize(error, confidence), seed], (_, value) => value),
      args[0],
    )[0];
  },
  examples: [["SELECT length(count_min_sketch(a, 0.5D, 0.5D, 1)) FROM VALUES (1), (2) AS t(a)", "60"]],
});

/** The bytes behind `stat.bloomFilter`, given the numbers of hashes and of 64-bit words. */
export const bloomFilterBytes = defineAggregate({
  names: ["<bloom filter>" as never],
  signatures: ["(any, const int, const int) => binary"],
  nulls: "never",
  compose: ({ accumulate }, args) =>
    accumulate(sketchAccumulator("BloomSketch", settingsOf(args), bytesOf), args[0])[0],
  examples: [],
});
