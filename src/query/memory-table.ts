import { sliceBatch } from "../runtime/columns/select.js";
import type { Batch } from "../runtime/columns/vector.js";
import type { DataType, Field } from "../runtime/data-type.js";
import { evenCut, memorySplit } from "../runtime/execution/memory-splits.js";
import type { Progress } from "../runtime/execution/progress.js";
import { planScan, type ScanRequest, type Source, type Split, type TableStatistics } from "../runtime/source.js";
import { Chunker } from "./chunker.js";
import { type ColumnStatistics, columnStatistics, mayHaveRowsFor } from "./column-statistics.js";
import { conformer } from "./conform.js";

/** A table of fewer chunks than this has them cut, into partitions of at least so many rows. */
const [FEW_CHUNKS, LEAST_ROWS] = [16, 1 << 15];

function evenPartitions(chunks: readonly Batch[], types: readonly DataType[]): Batch[][] {
  if (chunks.length === 0) return [[]];
  return chunks.flatMap((chunk) => {
    const count = Math.ceil(Math.min(FEW_CHUNKS / chunks.length, chunk.length / LEAST_ROWS));
    // A cut inside a byte of a bitmap would mean copying it.
    const cut = (index: number): number => (index === count ? chunk.length : evenCut(chunk.length, count, index) & ~7);
    return Array.from({ length: count }, (_, index) => [sliceBatch(chunk, types, cut(index), cut(index + 1))]);
  });
}

/** A result that is held in shared memory, with its repetitive strings as dictionaries. */
export class MemoryTable implements Source {
  private constructor(
    private readonly fields: readonly Field[],
    private readonly partitions: readonly (readonly Batch[])[],
  ) {}

  /** Unless it `keepsPartitions`, it makes its own, of a size that suits threads. */
  static async load(
    fields: readonly Field[],
    progress: AsyncIterable<Progress<Batch>>,
    keepsPartitions: boolean,
  ): Promise<MemoryTable> {
    const types = fields.map((field) => field.type);
    const chunker = new Chunker(types);
    const starts: number[] = [];
    for await (const { partition, pieces } of progress) {
      while (keepsPartitions && starts.length <= partition) starts.push(chunker.cut());
      for (const { batch } of pieces) chunker.add(batch);
    }
    const chunks = chunker.finish();
    return new MemoryTable(
      fields,
      keepsPartitions
        ? starts.map((start, index) => chunks.slice(start, starts[index + 1]))
        : evenPartitions(chunks, types),
    );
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
      usesFilters: true,
      [planScan]: async (request) => {
        const { schema, filters = [] } = request;
        const positions = request.columns.map((column) => schema.indexOf(column));
        return this.splits(
          request,
          ({ length, columns }) => ({ length, columns: positions.map((position) => columns[position]) }),
          ({ columns }) => filters.every((filter) => mayHaveRowsFor(filter, columns[schema.indexOf(filter.column)])),
        );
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

  private splits(
    { columns }: ScanRequest,
    select: (batch: Batch) => Batch,
    isWanted: (batch: Batch) => boolean = () => true,
  ): Split[] {
    const types = columns.map((column) => column.type);
    return this.partitions.map((batches) => memorySplit(batches.filter(isWanted).map(select), types));
  }
}
