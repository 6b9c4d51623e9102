import type { BloomFilter, CountMinSketch } from "../../../types/dataset/statistics.js";
import { callColumn, type ColumnNode } from "../../column/column.js";
import { isNumeric } from "../../schema/data-types.js";
import type { DatasetNode } from "../dataset.js";
import { crosstab, freqItems, sampleBy } from "./frequencies.js";
import { aggregateAll, columnOf, requireBetween } from "./inputs.js";
import { bloomFilter, countMinSketch, type SketchSize } from "./sketches.js";

/** What `ds.stat` is at run time. types/ has the public signatures and their documentation. */
export class StatisticsNode {
  constructor(private readonly input: DatasetNode) {}

  async corr(left: string, right: string): Promise<number> {
    return (await this.ofPair("corr", left, right)) ?? NaN;
  }

  async cov(left: string, right: string): Promise<number> {
    return (await this.ofPair("covar_samp", left, right)) ?? 0;
  }

  async approxQuantile(
    names: string | readonly string[],
    probabilities: readonly number[],
    relativeError: number,
  ): Promise<number[] | number[][]> {
    const accuracy = this.input.engine.analyze(() =>
      Math.min(Math.ceil(1 / Math.abs(requireBetween(relativeError, "the relative error", 0, 1))), 2 ** 31 - 1),
    );
    const aggregates = [names].flat().map((name) => {
      const withoutNaN = callColumn("nanvl", [this.doubles(name), null]);
      return callColumn("percentile_approx", [withoutNaN, probabilities, accuracy]);
    });
    const lists = aggregates.length === 0 ? [] : await aggregateAll<number[] | null>(this.input, aggregates);
    return typeof names === "string" ? (lists[0] ?? []) : lists.map((list) => list ?? []);
  }

  crosstab(left: string, right: string): Promise<DatasetNode> {
    return crosstab(this.input, left, right);
  }

  freqItems(names: readonly string[], support = 0.01): DatasetNode {
    return freqItems(this.input, [names].flat(), support);
  }

  /** A seed that is not given is drawn once, so that every action sees the same rows. */
  sampleBy(name: string, fractions: unknown, seed = Math.floor(Math.random() * 2 ** 31)): DatasetNode {
    return sampleBy(this.input, name, fractions, seed);
  }

  bloomFilter(name: string, expectedItems: number, fpp = 0.03): Promise<BloomFilter> {
    return bloomFilter(this.input, name, expectedItems, fpp);
  }

  countMinSketch(name: string, size: SketchSize): Promise<CountMinSketch> {
    return countMinSketch(this.input, name, size);
  }

  private doubles(name: string): ColumnNode {
    return columnOf(this.input, name, [isNumeric, "a number"]).column.cast("double");
  }

  /** As in Spark, a null counts as zero here, though the aggregates of the same names skip it. */
  private async ofPair(aggregate: string, ...names: string[]): Promise<number | null> {
    const pair = names.map((name) => callColumn("coalesce", [this.doubles(name), 0]));
    return (await aggregateAll<number | null>(this.input, [callColumn(aggregate, pair)]))[0];
  }
}
