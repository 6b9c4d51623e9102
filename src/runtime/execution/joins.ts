import { allocateShared } from "../columns/shared.js";
import type { DataType } from "../data-type.js";
import { buildJoinTable, type JoinTable, MARKED_ROWS, rangeIn, rowsByMark } from "../operators/join-table.js";
import { keySieve } from "../operators/key-sieve.js";
import type { ScanFilter, Split } from "../source.js";
import type { MemoryBudget } from "../spill/memory-budget.js";
import { loadAll, loadBatches, type Stored, storedBytes, storedRows } from "../spill/stored.js";
import { type MemorySpec, memorySplit } from "./memory-splits.js";
import { once } from "./once.js";
import type { JoinSide, JoinStep, JoinWay, PipelineStep, Program, ScanStep } from "./program.js";
import type { Scatterer } from "./buckets.js";

/** What joins need from the execution that they are part of. */
export interface JoinContext {
  readonly budget: MemoryBudget;
  readonly hashesWords: boolean;
  typesOf(step: number): readonly DataType[];
  store(step: number): Promise<Stored[]>;
  estimateRows(step: number): Promise<number>;
  scatterer(types: readonly DataType[]): Scatterer;
}

/** Below this many rows, the side that was written as the build side stays so, and rows keep the other's order. */
const SWAP_ROWS = 4096;
const MAX_JOIN_BUCKETS = 1024;

/** The state of a query's joins. Sides are named by the steps that give their rows, each of which starts with its word. */
export class Joins {
  private readonly ways = new Map<JoinStep, Promise<JoinWay>>();
  private readonly rows = new Map<number, Promise<Stored[]>>();
  private readonly tables = new Map<number, Promise<JoinTable>>();
  private readonly ranges = new Map<string, Promise<[number, number] | undefined>>();
  private readonly buckets = new Map<number, Stored[][]>();
  /** For each side, a bitmap of matched rows for each of its buckets, or one for all of it. */
  private readonly marks = new Map<number, Uint8Array[]>();

  constructor(private readonly context: JoinContext) {}

  /** Decides how to run a join, which reads the side that it builds. */
  wayOf(step: JoinStep): Promise<JoinWay> {
    return once(this.ways, step, async () => {
      const { probe, build, canSwap, canPartition } = step;
      const [probeRows, buildRows] = canSwap ? [await this.estimate(probe), await this.estimate(build)] : [0, 0];
      const swaps = buildRows > SWAP_ROWS && buildRows > 2 * probeRows;
      const built = await this.rowsOf((swaps ? probe : build).rows);
      if (!canPartition || this.context.budget.admitsJoinTable(storedBytes(built)))
        return swaps ? "swapped" : "written";
      const bytes = storedBytes(await this.rowsOf(build.rows));
      const count = Math.max(2, Math.min(MAX_JOIN_BUCKETS, Math.ceil(bytes / this.context.budget.partitionBytes)));
      for (const { rows } of [build, probe]) {
        const stored = await this.takeRows(rows);
        this.buckets.set(
          rows,
          await this.context.scatterer(this.context.typesOf(rows))(stored, { by: "keys", keyCount: 1, count, salt: 0 }),
        );
        this.context.budget.release(stored);
      }
      return "partitioned";
    });
  }

  /** The side's buckets, if its join is partitioned. */
  bucketsOf(side: number): MemorySpec[] | undefined {
    return this.buckets.get(side)?.map((batches) => ({ batches, types: this.context.typesOf(side) }));
  }

  tableOf(side: number): Promise<JoinTable> {
    return once(this.tables, side, async () => {
      const [stored, types] = [await this.takeRows(side), this.context.typesOf(side)];
      const table = buildJoinTable(await loadAll(stored, types), types, {
        isShared: true,
        mayHash: this.context.hashesWords,
      });
      this.context.budget.release(stored);
      return table;
    });
  }

  /** The side's table, with a sieve for each of its columns that a pipeline's input must equal. */
  async tableFor(side: number, bounds: PipelineStep["bounds"] = []): Promise<JoinTable> {
    const table = await this.tableOf(side);
    const keySieves: Int32Array[] = [];
    for (const [, bounding, column] of bounds) {
      // Rows outside a dense table are turned away as quickly by their slots.
      if (bounding !== side || table.isDense) continue;
      const [least, greatest] = (await this.rangeOf(side, column)) ?? [0, 0];
      keySieves[column] = keySieve(table.columns[column], greatest - least, allocateShared);
    }
    return { ...table, keySieves };
  }

  /** The least and greatest of a column of whole numbers in a side's table, or undefined when it has no value. */
  rangeOf(side: number, column: number): Promise<[number, number] | undefined> {
    return once(this.ranges, `${side} ${column}`, async (): Promise<[number, number] | undefined> => {
      const { length, columns } = await this.tableOf(side);
      const [least, greatest] = rangeIn(columns[column], length);
      return least <= greatest ? [least, greatest] : undefined;
    });
  }

  mark(side: number, bucket: number, bits: Uint8Array): void {
    const all = (once(this.marks, side, () => [])[this.buckets.has(side) ? bucket : 0] ??= bits);
    for (let at = 0; at < bits.length; at++) all[at] |= bits[at];
  }

  async markedPartitions(side: number): Promise<number> {
    return this.buckets.get(side)?.length ?? Math.ceil((await this.tableOf(side)).length / MARKED_ROWS);
  }

  /** The side's rows that were matched, or those that were not. */
  async marked(side: number, wanted: boolean): Promise<Split[]> {
    const types = this.context.typesOf(side);
    const marks = (bucket: number): Uint8Array => this.marks.get(side)?.[bucket] ?? new Uint8Array(0);
    const buckets = this.buckets.get(side);
    if (buckets === undefined)
      return rowsByMark(await this.tableOf(side), types, marks(0), 0, wanted).map((batch) =>
        memorySplit([batch], types),
      );
    return buckets.map((stored, bucket) => ({
      spec: undefined,
      bytes: storedBytes(stored),
      rows: storedRows(stored),
      reader: {
        async *read() {
          let first = 0;
          for await (const batch of loadBatches(stored, types)) {
            yield* rowsByMark(batch, types, marks(bucket), first, wanted);
            first += batch.length;
          }
        },
      },
    }));
  }

  private async estimate({ inputs }: JoinSide): Promise<number> {
    let most = 0;
    for (const [step, share] of inputs) most = Math.max(most, share * (await this.context.estimateRows(step)));
    return most;
  }

  private rowsOf(side: number): Promise<Stored[]> {
    return once(this.rows, side, () => this.context.store(side));
  }

  private async takeRows(side: number): Promise<Stored[]> {
    const stored = await this.rowsOf(side);
    this.rows.delete(side);
    return stored;
  }
}

/** Tells the probe side's source the range of each build side's key, so that it can skip what lies outside. */
export async function joinFilters(
  program: Program,
  step: ScanStep,
  bounds: readonly (readonly [number, number, number])[],
  joins: Joins,
): Promise<ScanFilter[]> {
  const filters: ScanFilter[] = [];
  for (const [scanned, side, stored] of bounds) {
    const column = program.tables[step.table].schema[step.columns[scanned]];
    const range = await joins.rangeOf(side, stored);
    if (range === undefined) filters.push({ column, operator: "in", values: [] });
    else filters.push({ column, operator: ">=", values: [range[0]] }, { column, operator: "<=", values: [range[1]] });
  }
  return filters;
}
