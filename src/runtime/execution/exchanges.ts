import type { DataType } from "../data-type.js";
import type { Scatter } from "../operators/scatter.js";
import type { MemoryBudget } from "../spill/memory-budget.js";
import { type Stored, storedBytes } from "../spill/stored.js";
import { isOversized, MAX_BUCKETS, type Scatterer } from "./buckets.js";
import { memorySplit } from "./memory-splits.js";
import type { ExchangeStep } from "./program.js";
import type { Progress } from "./progress.js";
import { runsOf } from "./runs.js";
import type { Stage } from "./scheduler.js";

const INPUT_BYTES_A_BUCKET = 2 << 20;
const [MIN_BUCKETS, USUAL_MAX_BUCKETS] = [4, 64];

/** The rows that go into an exchange. */
export interface ExchangeInput {
  readonly types: readonly DataType[];
  /** The size of the tables that they come from. */
  tableBytes(): Promise<number>;
  run(scatter: Scatter): AsyncIterable<Progress>;
}

/** Keeps the rows that wait between steps, and divides them into partitions that one task can hold. */
export class Exchanges {
  constructor(
    private readonly budget: MemoryBudget,
    /** The least that is worth a task of its own. It is also small enough for a sort's reads to stay in cache. */
    private readonly taskBytes: number,
    private readonly runStage: (
      stage: Pick<Stage, "work" | "partitions" | "scatter" | "isKept">,
    ) => AsyncIterable<Progress>,
  ) {}

  /** Each partition's rows. */
  async store(rows: AsyncIterable<Progress>): Promise<Stored[][]> {
    const partitions: Stored[][] = [];
    for await (const { partition, pieces } of rows) {
      while (partitions.length <= partition) partitions.push([]);
      for (const { batch } of pieces) partitions[partition].push(batch);
    }
    this.budget.hold(partitions.flat());
    return partitions;
  }

  async exchange(into: ExchangeStep["into"], input: ExchangeInput): Promise<(readonly Stored[])[]> {
    if ("count" in into) return this.inBuckets(input.run, into);
    const keyCount = into.by === "keys" ? into.keyCount : 0;
    const count = keyCount === 0 ? 1 : this.bucketsFor(await input.tableBytes());
    const buckets = await this.inBuckets(input.run, { by: "keys", keyCount, count, salt: 0 });
    const [{ partitionBytes }, scatter] = [this.budget, this.scatterer(input.types)];
    if (into.by === "range") {
      const [all] = buckets;
      const target = Math.min(partitionBytes, Math.max(this.taskBytes, storedBytes(all) / (MAX_BUCKETS / 2)));
      if (!isOversized(all, target)) return buckets;
      const { divideByRange } = await import("./rebucket.js");
      const ranges = await divideByRange(all, input.types, into.keys, target, scatter);
      if (ranges[0] !== all) this.budget.release(all);
      return ranges;
    }
    if (keyCount === 0 || !buckets.some((bucket) => isOversized(bucket, partitionBytes))) return buckets;
    const { divideByKeys } = await import("./rebucket.js");
    const parts: (readonly Stored[])[] = [];
    for (const bucket of buckets) parts.push(...(await divideByKeys(bucket, keyCount, partitionBytes, scatter)));
    return parts;
  }

  scatterer(types: readonly DataType[]): Scatterer {
    return (rows, scatter) => {
      const partitions = runsOf(rows, this.taskBytes, (batch) => storedBytes([batch])).map((run) => [
        memorySplit(run, types),
      ]);
      return this.inBuckets(
        () => this.runStage({ work: { types, summarises: true }, partitions, scatter, isKept: true }),
        scatter,
      );
    };
  }

  private async inBuckets(run: ExchangeInput["run"], scatter: Scatter): Promise<Stored[][]> {
    const buckets = Array.from({ length: scatter.count }, (): Stored[] => []);
    for await (const { pieces } of run(scatter)) for (const { bucket, batch } of pieces) buckets[bucket].push(batch);
    this.budget.hold(buckets.flat());
    return buckets;
  }

  /** It does not depend on the number of threads, so neither does the order of groups. */
  private bucketsFor(bytes: number): number {
    const needed = Math.max(1, Math.min(MAX_BUCKETS, Math.ceil(bytes / this.budget.partitionBytes)));
    if (bytes < this.taskBytes) return needed;
    const usual = Math.min(USUAL_MAX_BUCKETS, 2 ** Math.round(Math.log2(bytes / INPUT_BYTES_A_BUCKET)));
    return Math.max(needed, MIN_BUCKETS, usual);
  }
}
