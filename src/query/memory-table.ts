import type { Batch } from "../runtime/columns/vector.js";
import type { Field } from "../runtime/data-type.js";
import { memorySplit } from "../runtime/execution/memory-splits.js";
import { runsOf } from "../runtime/execution/runs.js";
import type { Progress } from "../runtime/execution/progress.js";
import { planScan, type ScanRequest, type Source, type Split, type TableStatistics } from "../runtime/source.js";
import { type ColumnStatistics, columnStatistics } from "./column-statistics.js";
import { conformer } from "./conform.js";

/** Few enough for a partition to be a unit of parallel work, and enough for sending it to cost little. */
const CHUNK_ROWS = 1 << 18;

/** A result that is held in shared memory, with its repetitive strings as dictionaries. */
export class MemoryTable implements Source {
  private constructor(
    private readonly fields: readonly Field[],
    private readonly partitions: readonly (readonly Batch[])[],
  ) {}

  /** Unless it `keepsPartitions`, it cuts up large ones so that threads can share them. */
  static async load(
    fields: readonly Field[],
    progress: AsyncIterable<Progress<Batch>>,
    keepsPartitions: boolean,
  ): Promise<MemoryTable> {
    const partitions: Batch[][] = [];
    for await (const { partition, pieces } of progress) {
      while (partitions.length <= partition) partitions.push([]);
      for (const { batch } of pieces) partitions[partition].push(batch);
    }
    const cut = (batches: Batch[]): Batch[][] =>
      batches.length > 1 ? runsOf(batches, CHUNK_ROWS, (batch) => batch.length) : [batches];
    return new MemoryTable(fields, keepsPartitions ? partitions : partitions.flatMap(cut));
  }

  /** A column is read when it is first asked about, and only then. */
  describe(): TableStatistics {
    const batches = this.partitions.flat();
    const known = new Map<string, ColumnStatistics>();
    return {
      rows: batches.reduce((sum, batch) => sum + batch.length, 0),
      column: (name) => {
        const position = this.fields.findIndex((field) => field.name === name);
        if (!known.has(name))
          known.set(
            name,
            columnStatistics(
              batches.map((batch) => batch.columns[position]),
              this.fields[position].type,
            ),
          );
        return known.get(name);
      },
    };
  }

  /** The table's own columns, by position, since a result's names need not differ. */
  get byPosition(): Source {
    return {
      [planScan]: async (request) => {
        const positions = request.columns.map((column) => request.schema.indexOf(column));
        return this.splits(request, ({ length, columns }) => ({
          length,
          columns: positions.map((position) => columns[position]),
        }));
      },
    };
  }

  async [planScan](request: ScanRequest): Promise<Split[]> {
    return this.splits(request, conformer(this.fields, request));
  }

  async *progress(): AsyncGenerator<Progress<Batch>> {
    for (const [partition, batches] of this.partitions.entries())
      yield { partition, pieces: batches.map((batch) => ({ bucket: 0, batch })) };
  }

  private splits({ columns }: ScanRequest, select: (batch: Batch) => Batch): Split[] {
    const types = columns.map((column) => column.type);
    return this.partitions.map((batches) => memorySplit(batches.map(select), types));
  }
}
