import { vectorOf } from "../columns/datum.js";
import { sliceBatch } from "../columns/select.js";
import type { Batch, Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { buildJoinTable, type JoinTable, unmatchedRows } from "../operators/join-table.js";
import type { Scatter } from "../operators/scatter.js";
import { planScan, type Source } from "../source.js";
import { mapPartitions } from "./map-partitions.js";
import { evenCut, memorySplit } from "./memory-splits.js";
import type { ExchangeStep, PartitionKernel, PipelineStep, Step, Task } from "./program.js";
import { rangeSplits } from "./range-splits.js";
import {
  bytesOf,
  evenRuns,
  PARALLEL_BYTES,
  type Partition,
  type Progress,
  runPipeline,
  type Schedule,
} from "./scheduler.js";
import type { QueryState } from "./task.js";

/** A program with all that it needs to run. */
export interface Job extends Schedule {
  readonly sources: readonly Source[];
  readonly params: readonly Vector[];
}

const SEEDS_A_STEP = 2 ** 32;
const BYTES_A_BUCKET = 32 << 20;
const [MIN_BUCKETS, MAX_BUCKETS] = [4, 64];

function once<Value>(known: Map<number, Value>, key: number, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** One run of a program. A step is either run, which streams its rows, or asked for partitions for another to read. */
export class Execution {
  private readonly state: QueryState;
  private readonly partitions = new Map<number, Promise<Partition[]>>();
  private readonly joinTables = new Map<number, Promise<JoinTable>>();
  private readonly matched = new Map<number, Uint8Array>();

  constructor(private readonly job: Job) {
    this.state = { now: BigInt(Date.now()) * 1000n, seed: Math.floor(Math.random() * 2 ** 31), params: job.params };
  }

  /** The result's rows, in order. */
  results(): AsyncGenerator<Progress> {
    return this.run(this.job.program.steps.length - 1);
  }

  async countPartitions(id = this.job.program.steps.length - 1): Promise<number> {
    const step = this.step(id);
    if (step.kind === "limit" || step.kind === "unmatched") return 1;
    if (step.kind === "exchange" && step.into.by !== "keys") return step.into.count;
    if (step.kind === "pipeline" || step.kind === "mapPartitions") return this.countPartitions(step.from);
    if (step.kind !== "union") return (await this.partitionsOf(id)).length;
    let count = 0;
    for (const from of step.from) count += await this.countPartitions(from);
    return count;
  }

  private step(id: number): Step {
    return this.job.program.steps[id];
  }

  private typesOf(id: number): readonly DataType[] {
    const step = this.step(id);
    if ("types" in step) return step.types;
    return this.typesOf(step.kind === "union" ? step.from[0] : (step as ExchangeStep).from);
  }

  private async *run(id: number, scatter?: Scatter, firstPartition = 0): AsyncGenerator<Progress> {
    const step = this.step(id);
    switch (step.kind) {
      case "pipeline":
        return yield* this.runPipeline(id, step, scatter, firstPartition);
      case "limit":
        return yield* this.runLimit(step);
      case "mapPartitions": {
        const task = { ...this.state, externals: this.job.externals } as Task;
        return yield* mapPartitions(
          this.run(step.from),
          this.job.program.kernels[step.kernel](task) as unknown as PartitionKernel,
        );
      }
      case "union": {
        let first = firstPartition;
        for (const from of step.from) {
          const count = await this.countPartitions(from);
          yield* this.run(from, scatter, first);
          first += count;
        }
        return;
      }
      default:
        throw new Error(`a ${step.kind} step is read by a pipeline, and not run`);
    }
  }

  private async *runPipeline(
    id: number,
    step: PipelineStep,
    scatter: Scatter | undefined,
    firstPartition: number,
  ): AsyncGenerator<Progress> {
    const builds = step.joins ?? [];
    const joins: JoinTable[] = [];
    for (const build of builds) joins.push(await this.joinTable(build));
    const partitions = await this.partitionsOf(step.from);
    this.partitions.delete(step.from);
    for await (const progress of runPipeline(
      this.job,
      { ...this.state, seed: this.state.seed + SEEDS_A_STEP * id, step: id, joins, scatter },
      partitions,
      firstPartition,
    )) {
      progress.trace?.matched.forEach((bits, index) => {
        const all = once(this.matched, builds[index], () => bits);
        for (let at = 0; at < bits.length; at++) all[at] |= bits[at];
      });
      yield progress;
    }
  }

  private async *runLimit({ from, offset, count }: Extract<Step, { kind: "limit" }>): AsyncGenerator<Progress> {
    const types = this.typesOf(from);
    yield { partition: 0, pieces: [] };
    if (count === 0) return;
    let seen = 0;
    for await (const { pieces } of this.run(from)) {
      for (const { batch } of pieces) {
        const [start, end] = [Math.max(0, offset - seen), Math.min(batch.length, offset + count - seen)];
        if (start < end) yield { partition: 0, pieces: [{ bucket: 0, batch: sliceBatch(batch, types, start, end) }] };
        seen += batch.length;
        if (seen >= offset + count) return;
      }
    }
  }

  private joinTable(id: number): Promise<JoinTable> {
    return once(this.joinTables, id, async () =>
      buildJoinTable((await collectPartitions(this.run(id))).flat(), this.typesOf(id)),
    );
  }

  private partitionsOf(id: number): Promise<Partition[]> {
    return once(this.partitions, id, () => this.makePartitions(id));
  }

  private async makePartitions(id: number): Promise<Partition[]> {
    const step = this.step(id);
    switch (step.kind) {
      case "scan": {
        const { tables, timeZone, caseSensitive } = this.job.program;
        const { schema } = tables[step.table];
        const columns = step.columns.map((column) => schema[column]);
        return (await this.job.sources[step.table][planScan]({ schema, columns, timeZone, caseSensitive })).map(
          (split) => [split],
        );
      }
      case "range":
        return rangeSplits(step).map((split) => [split]);
      case "values":
        return Array.from({ length: step.partitions }, (_, index) => {
          const rows = step.rows.slice(
            ...[index, index + 1].map((cut) => evenCut(step.rows.length, step.partitions, cut)),
          );
          const columns = step.types.map((type, column) =>
            vectorOf(
              type,
              rows.map((row) => row[column]),
            ),
          );
          return [memorySplit([{ length: rows.length, columns }], step.types)];
        });
      case "coalesce":
        return evenRuns(await this.partitionsOf(step.from), step.count, (partition) => bytesOf([partition])).map(
          (run) => run.flat(),
        );
      case "exchange":
        return this.exchange(step);
      case "unmatched": {
        const types = this.typesOf(step.build);
        return [
          [
            memorySplit(
              unmatchedRows(await this.joinTable(step.build), types, this.matched.get(step.build) ?? new Uint8Array(0)),
              types,
            ),
          ],
        ];
      }
      default:
        return (await collectPartitions(this.run(id))).map((batches) => [memorySplit(batches, this.typesOf(id))]);
    }
  }

  private async exchange({ from, into }: ExchangeStep): Promise<Partition[]> {
    const scatter: Scatter =
      into.by === "keys" ? { ...into, count: into.keyCount === 0 ? 1 : await this.bucketsFor(from) } : into;
    const buckets = Array.from({ length: scatter.count }, (): Batch[] => []);
    for await (const { pieces } of this.run(from, scatter)) {
      for (const { bucket, batch } of pieces) buckets[bucket].push(batch);
    }
    return buckets.map((batches) => [memorySplit(batches, this.typesOf(from))]);
  }

  /** It depends on the input alone, so that the order of groups is the same whatever the number of threads. */
  private async bucketsFor(id: number): Promise<number> {
    const bytes = await this.inputBytes(id);
    if (bytes < (this.job.parallelBytes ?? PARALLEL_BYTES)) return 1;
    return Math.min(MAX_BUCKETS, Math.max(MIN_BUCKETS, 2 ** Math.round(Math.log2(bytes / BYTES_A_BUCKET))));
  }

  private async inputBytes(id: number): Promise<number> {
    const step = this.step(id);
    if (step.kind === "pipeline") return this.inputBytes(step.from);
    if (step.kind === "unmatched") return 0;
    if (step.kind === "exchange") return (await this.partitionsOf(id)).length > 1 ? MIN_BUCKETS * BYTES_A_BUCKET : 0;
    if (step.kind !== "union") return bytesOf(await this.partitionsOf(id));
    let bytes = 0;
    for (const from of step.from) bytes += await this.inputBytes(from);
    return bytes;
  }
}

/** Each partition's batches. */
export async function collectPartitions(progress: AsyncIterable<Progress>): Promise<Batch[][]> {
  const partitions: Batch[][] = [];
  for await (const { partition, pieces } of progress) {
    while (partitions.length <= partition) partitions.push([]);
    for (const { batch } of pieces) partitions[partition].push(batch);
  }
  return partitions;
}
