import type { WrittenQuery } from "../io/write/write-table.js";
import { areBasic } from "../runtime/basic-types.js";
import { sliceBatch } from "../runtime/columns/select.js";
import type { Batch } from "../runtime/columns/vector.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import type { Controls } from "../runtime/execution/observer.js";
import type { Program } from "../runtime/execution/program.js";
import type { Progress } from "../runtime/execution/progress.js";
import { onDemand } from "../runtime/on-demand.js";
import { basicValues } from "../runtime/rows/to-basic.js";
import { planScan, type ScanRequest, type Source, type Split } from "../runtime/source.js";
import type { MemoryTable } from "./memory-table.js";
import { RowIterator } from "./row-iterator.js";
import { TableWriter } from "./writer.js";

export type ActionOptions = Pick<Controls, "signal" | "onProgress">;

/** Takes only what a user may give. */
export function controlsOf({ signal, onProgress }: ActionOptions): Controls {
  return { signal, onProgress };
}

/** A program has this when its query chose the result's partitions, so that writing keeps them apart. */
export interface PartitionChoice {
  readonly keepsPartitions: boolean;
}

/** Starts the query. */
export type Run = (controls: Controls) => AsyncIterable<Progress<Batch>>;

const loadRows = /* @__PURE__ */ onDemand(() => import("../runtime/rows/to-rows.js"));

export const DEFAULT_SHOWN_ROWS = 20;

export function requireRowCount(count: number): number {
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw new FlintsetError("INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", `the number of rows is ${String(count)}`, {
    advice: "Give a whole number of at least 0.",
  });
}

/** Apart from its async caller, in which V8 would optimise the loop late. */
function pushRows(rows: object[], makeRow: Program["makeRow"], columns: unknown[][], count: number): object[] {
  for (let row = 0; row < count; row++) rows.push(makeRow(columns, row));
  return rows;
}

/** The actions on a compiled query. Each runs it again. types/ has their public signatures. */
export class QueryResult implements Source {
  readonly schema: { readonly fields: readonly Field[] };

  constructor(
    private readonly program: Pick<Program, "output" | "timeZone" | "makeRow"> & Partial<Program & PartitionChoice>,
    private readonly run: Run,
    /** Its rows, once it is cached. */
    private readonly table?: MemoryTable,
  ) {
    this.schema = { fields: program.output };
  }

  get write(): TableWriter {
    return new TableWriter(() => this.written());
  }

  collect(options?: ActionOptions): Promise<object[]> {
    return this.firstRows(Infinity, options);
  }

  async take(count: number, options?: ActionOptions): Promise<object[]> {
    return this.firstRows(requireRowCount(count), options);
  }

  async first(options?: ActionOptions): Promise<object | undefined> {
    return (await this.take(1, options))[0];
  }

  async count(options?: ActionOptions): Promise<number> {
    let count = 0;
    for await (const batch of this.batches(options)) count += batch.length;
    return count;
  }

  async show(rows = DEFAULT_SHOWN_ROWS, truncate: number | boolean = true, options?: ActionOptions): Promise<void> {
    const { renderTable } = await import("../runtime/rows/show.js");
    const { output, timeZone } = this.program;
    console.log(
      renderTable(output, await this.allBatches(options, requireRowCount(rows) + 1), { rows, truncate, timeZone }),
    );
  }

  async toArrow(options?: ActionOptions): Promise<unknown> {
    const { toArrowTable } = await import("../io/arrow/to-arrow.js");
    return toArrowTable(this.program.output, await this.allBatches(options));
  }

  async cache(options?: ActionOptions): Promise<QueryResult> {
    const table = await this.load(options);
    return new QueryResult(this.program, () => table.progress(), table);
  }

  async *rowArrays(controls: Controls = {}): AsyncGenerator<object[]> {
    for await (const { pieces } of this.run(controls)) for (const { batch } of pieces) yield this.appendRows(batch, []);
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<object> {
    return new RowIterator(this.rowArrays());
  }

  async [planScan](request: ScanRequest): Promise<Split[]> {
    const { signal, isMemoryLimited } = request;
    // Threads can share rows that are held, where a stream has one reader.
    if (this.table || !isMemoryLimited) return (await this.load({ signal }))[planScan](request);
    const { conformer } = await import("./conform.js");
    const { streamedSplit } = await import("../runtime/execution/streamed-splits.js");
    const [conform, batches] = [conformer(this.program.output, request), () => this.batches({ signal })];
    return [
      streamedSplit(async function* () {
        for await (const batch of batches()) yield conform(batch);
      }, Infinity),
    ];
  }

  async load(options: ActionOptions = {}, keepsPartitions = false): Promise<MemoryTable> {
    if (this.table) return this.table;
    const { MemoryTable } = await import("./memory-table.js");
    return MemoryTable.load(this.program.output, this.run({ ...controlsOf(options), isCached: true }), keepsPartitions);
  }

  written(): WrittenQuery {
    const { output, timeZone, caseSensitive = false, keepsPartitions = false } = this.program;
    return {
      fields: output,
      timeZone,
      caseSensitive,
      keepsPartitions,
      run: (signal, onProgress) => this.run({ signal, onProgress }),
    };
  }

  /** The batches stay valid. The query stops once it has given `limit` rows. */
  async *batches(options: ActionOptions = {}, limit = Infinity): AsyncGenerator<Batch> {
    const types = this.program.output.map((field) => field.type);
    let wanted = limit;
    if (wanted === 0) return;
    for await (const { pieces } of this.run(controlsOf(options))) {
      for (const { batch } of pieces) {
        yield sliceBatch(batch, types, 0, Math.min(wanted, batch.length));
        if ((wanted -= batch.length) <= 0) return;
      }
    }
  }

  async allBatches(options?: ActionOptions, limit?: number): Promise<Batch[]> {
    const batches: Batch[] = [];
    for await (const batch of this.batches(options, limit)) batches.push(batch);
    return batches;
  }

  private async firstRows(limit: number, options?: ActionOptions): Promise<object[]> {
    const rows: object[] = [];
    for await (const batch of this.batches(options, limit)) await this.appendRows(batch, rows);
    return rows;
  }

  private async appendRows(batch: Batch, rows: object[]): Promise<object[]> {
    const { output, makeRow } = this.program;
    const repeated = output.find((field, index) => output.findIndex((other) => other.name === field.name) < index);
    if (repeated) {
      throw new FlintsetError(
        "COLUMN_ALREADY_EXISTS",
        `the result has two columns called '${repeated.name}', and a row can hold only one`,
        { advice: "Rename or drop one." },
      );
    }
    const valuesOf = areBasic(output) ? basicValues : (await loadRows()).columnValues;
    const columns = output.map(({ type }, index) => valuesOf(batch.columns[index], type));
    return pushRows(rows, makeRow, columns, batch.length);
  }
}
