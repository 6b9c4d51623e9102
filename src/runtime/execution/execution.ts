import type { Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { onDemand } from "../on-demand.js";
import type { Scatter } from "../operators/scatter.js";
import type { ScanFilter, Split } from "../source.js";
import { MemoryBudget } from "../spill/memory-budget.js";
import { isSpilled, loadBatches, type Stored } from "../spill/stored.js";
import { Exchanges } from "./exchanges.js";
import type { Joins } from "./joins.js";
import { memorySplit } from "./memory-splits.js";
import type { StepCounts } from "./observer.js";
import { once } from "./once.js";
import type { ExchangeStep, JoinStep, PipelineStep, ScanStep, Step } from "./program.js";
import type { Progress } from "./progress.js";
import { evenRuns } from "./runs.js";
import { BYTES_A_ROW, estimatedRows, scanSplits } from "./scans.js";
import { bytesOf, type Job, PARALLEL_BYTES, type Partition, runPipeline, type Stage } from "./scheduler.js";
import type { PartitionedStream } from "./streamed-splits.js";
import { aborted, type QueryState } from "./task.js";

/** What is wanted of a step's rows. */
interface Demand {
  readonly scatter?: Scatter;
  /** Whether they will all wait for another step, and are not taken as they come. */
  readonly isKept?: boolean;
  readonly isCached?: boolean;
  readonly isLazy?: boolean;
}

const SEEDS_A_STEP = 2 ** 32;

const loadJoins = /* @__PURE__ */ onDemand(() => import("./joins.js"));
const loadRanges = /* @__PURE__ */ onDemand(() => import("./range-splits.js"));
const loadStreams = /* @__PURE__ */ onDemand(() => import("./streamed-splits.js"));
const loadValues = /* @__PURE__ */ onDemand(() => import("./values-splits.js"));
const loadWhole = /* @__PURE__ */ onDemand(() => import("./whole-partitions.js"));

const hasJoin = (step: Step): boolean =>
  step.kind === "join" || step.kind === "marked" || (step.kind === "pipeline" && Boolean(step.joins?.length));
const alone = (split: Split): Partition => [split];

/** One run of a program. A step is either run, which streams its rows, or asked for partitions for another to read. */
export class Execution {
  readonly state: QueryState;
  private readonly budget: MemoryBudget;
  private readonly exchanges: Exchanges;
  /** Set on opening, if the program has a join. */
  joins!: Joins;
  private readonly partitions = new Map<number, Promise<Partition[]>>();
  private stages = 0;
  readonly streams: PartitionedStream[] = [];
  private readonly sizes = new Map<number, Promise<number>>();
  /** The rows that were stored to make each step's partitions. */
  private readonly held = new Map<number, Stored[]>();

  constructor(readonly job: Job) {
    this.state = { now: BigInt(Date.now()) * 1000n, seed: Math.floor(Math.random() * 2 ** 31), params: job.params };
    this.budget = new MemoryBudget(job.memoryLimit);
    this.exchanges = new Exchanges(this.budget, job.parallelBytes ?? PARALLEL_BYTES, (stage) =>
      this.runStage({ ...stage, joins: [] }),
    );
  }

  /** The result's rows, in order. */
  async *results(): AsyncGenerator<Progress<Batch>> {
    await this.open();
    try {
      const { program, isCached, isLazy } = this.job;
      yield* this.stream(program.steps.length - 1, { isCached, isLazy });
    } finally {
      await this.close();
    }
  }

  async resultPartitions(): Promise<number> {
    const { countPartitions } = await loadWhole();
    await this.open();
    return countPartitions(this, this.job.program.steps.length - 1).finally(() => this.close());
  }

  private async open(): Promise<void> {
    if (this.job.signal?.aborted) throw aborted(this.job.signal.reason);
    if (this.job.program.steps.some(hasJoin)) {
      this.joins = new (await loadJoins()).Joins({
        budget: this.budget,
        hashesWords: this.job.program.hashesWords ?? false,
        typesOf: (id) => this.typesOf(id),
        store: async (id) => (await this.store(id)).flat(),
        estimateRows: (id) => this.estimateRows(id),
        scatterer: (types) => this.exchanges.scatterer(types),
      });
    }
    await this.budget.open();
  }

  private async close(): Promise<void> {
    for (const stream of this.streams) await stream.close();
    this.budget.close();
  }

  step(id: number): Step {
    return this.job.program.steps[id];
  }

  private typesOf(id: number): readonly DataType[] {
    const step = this.step(id);
    if ("types" in step) return step.types;
    return this.typesOf(step.kind === "union" ? step.from[0] : (step as ExchangeStep).from);
  }

  /** Whether a pipeline is written for the ways in which its joins are run. */
  async isChosen({ ways = [] }: PipelineStep): Promise<boolean> {
    for (const [join, way] of ways) if ((await this.joins.wayOf(this.step(join) as JoinStep)) !== way) return false;
    return true;
  }

  private async *run(id: number, demand: Demand): AsyncGenerator<Progress> {
    const step = this.step(id);
    switch (step.kind) {
      case "pipeline":
        if (await this.isChosen(step)) yield* this.runPipeline(id, step, demand);
        return;
      case "union": {
        let next = 0;
        for (const from of step.from) {
          const first = next;
          for await (const progress of this.run(from, demand)) {
            next = first + progress.partition + (progress.partitionCount ?? 1);
            yield { ...progress, partition: first + progress.partition };
          }
        }
        return;
      }
      default:
        throw new Error(`a ${step.kind} step is read by a pipeline, and not run`);
    }
  }

  async *stream(id: number, demand: Demand = {}): AsyncGenerator<Progress<Batch>> {
    for await (const progress of this.run(id, demand)) {
      const batches = progress.pieces.map((piece) => piece.batch);
      if (!batches.some(isSpilled)) yield progress as Progress<Batch>;
      else
        for await (const batch of loadBatches(batches, this.typesOf(id)))
          yield { ...progress, pieces: [{ bucket: 0, batch }] };
    }
  }

  private async *runPipeline(id: number, step: PipelineStep, demand: Demand): AsyncGenerator<Progress> {
    const sides = step.joins ?? [];
    const joins = [];
    for (const side of sides) joins.push(this.joins.bucketsOf(side) ?? (await this.joins.tableFor(side, step.bounds)));
    const partitions = await this.inputOf(id, step);
    for await (const progress of this.runStage({ ...demand, work: step, joins, partitions }, id)) {
      if (progress.trace) this.count(id, progress.trace);
      progress.trace?.matched.forEach((bits, index) => this.joins.mark(sides[index], progress.partition, bits));
      yield progress;
    }
    if (this.step(step.from).kind === "kept") return;
    this.partitions.delete(step.from);
    this.budget.release(this.held.get(step.from) ?? []);
    this.held.delete(step.from);
  }

  private runStage(stage: Omit<Stage, keyof QueryState | "number">, id = 0): AsyncGenerator<Progress> {
    const seed = this.state.seed + SEEDS_A_STEP * id;
    return runPipeline(this.job, this.budget, { ...this.state, ...stage, seed, number: ++this.stages });
  }

  private store(id: number): Promise<Stored[][]> {
    return this.exchanges.store(this.run(id, { isKept: true }));
  }

  private exchange({ from, into }: ExchangeStep): Promise<(readonly Stored[])[]> {
    return this.exchanges.exchange(into, {
      types: this.typesOf(from),
      tableBytes: () => this.inputBytes(from),
      run: (scatter) => this.run(from, { scatter, isKept: true }),
    });
  }

  private count(id: number, trace: StepCounts): void {
    if (this.job.counts === undefined) return;
    const counts = once(this.job.counts, id, () => ({ rowsIn: 0, rowsOut: 0, milliseconds: 0 }));
    for (const key of ["rowsIn", "rowsOut", "milliseconds"] as const) counts[key] += trace[key];
  }

  /** A pipeline's partitions, less those that its joins' keys rule out. */
  private inputOf(id: number, { from, bounds }: PipelineStep): Promise<Partition[]> {
    const step = this.step(from);
    if (bounds === undefined || step.kind !== "scan" || !this.job.sources[step.table].usesFilters)
      return this.partitionsOf(from);
    return once(this.partitions, -id, async () =>
      this.scan(step, await (await loadJoins()).joinFilters(this.job.program, step, bounds, this.joins)),
    );
  }

  private async scan(step: ScanStep, filters: readonly ScanFilter[] = []): Promise<Partition[]> {
    return (await scanSplits(this.job, step, filters)).map(alone);
  }

  partitionsOf(id: number): Promise<Partition[]> {
    return once(this.partitions, id, () => this.makePartitions(id));
  }

  private async makePartitions(id: number): Promise<Partition[]> {
    const step = this.step(id);
    switch (step.kind) {
      case "scan":
        return this.scan(step);
      case "range":
        return (await loadRanges()).rangeSplits(step).map(alone);
      case "values":
        return (await loadValues()).valuesSplits(step).map(alone);
      case "coalesce":
        return evenRuns(await this.partitionsOf(step.from), step.count, (partition) => bytesOf([partition])).map(
          (run) => run.flat(),
        );
      case "limit": {
        const rows = Math.min(step.count, (await this.inputBytes(id)) / BYTES_A_ROW);
        const { limited, streamedSplit } = await loadStreams();
        const { from, offset, count } = step;
        return [alone(streamedSplit(() => limited(this.stream(from), this.typesOf(from), offset, count), rows))];
      }
      case "mapPartitions":
        return (await (await loadWhole()).mappedSplits(this, step)).map(alone);
      case "marked":
        if (step.after !== undefined) await this.store(step.after);
        return (await this.joins.marked(step.side, step.matched)).map(alone);
      case "buckets":
        return this.joins.bucketsOf(step.side)!.map(({ batches, types }) => alone(memorySplit(batches, types)));
      default: {
        const lists = await (step.kind === "exchange"
          ? this.exchange(step)
          : this.store(step.kind === "kept" ? step.from : id));
        this.held.set(id, lists.flat());
        return lists.map((batches) => alone(memorySplit(batches, this.typesOf(id))));
      }
    }
  }

  /** The size of the tables that a step's rows come from, without running any step. */
  async inputBytes(id: number): Promise<number> {
    const step = this.step(id);
    if (step.kind === "marked" || step.kind === "buckets") return 0;
    if (!("from" in step)) return bytesOf(await this.partitionsOf(id));
    const sizes: number[] = [];
    for (const from of [step.from].flat()) sizes.push(await once(this.sizes, from, () => this.inputBytes(from)));
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  private async estimateRows(id: number): Promise<number> {
    const step = this.step(id);
    const columnCount = step.kind === "scan" ? this.job.program.tables[step.table].schema.length : 1;
    return estimatedRows((await this.partitionsOf(id)).flat(), columnCount);
  }
}
