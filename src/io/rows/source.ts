import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { type Batch, BATCH_ROWS } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import { FlintsetError, locate } from "../../runtime/errors.js";
import { rowAppender } from "../../runtime/rows/from-rows.js";
import { describeValue } from "../../runtime/rows/misfit.js";
import { planScan, type Source, type Split } from "../../runtime/source.js";
import { isRows, type Rows } from "./rows.js";

const BYTES_PER_VALUE = 8;
/** An iterator's batches start small and double, so that a query for a few rows pulls few. */
const FIRST_ITERATOR_BATCH = 8;

/** A table of JavaScript objects. An iterable is streamed, unless `partitions` asks for it to be gathered and divided. */
export function rowsSource(rows: Rows, partitions = 1): Source {
  if (!isRows(rows)) {
    throw new FlintsetError("INVALID_ARGUMENT", `the rows are ${describeValue(rows)}`, {
      advice: "Pass an array, an iterable or an async iterable of objects.",
    });
  }
  if (!Number.isSafeInteger(partitions) || partitions < 1) {
    throw new FlintsetError("INVALID_ARGUMENT", `the number of partitions is ${describeValue(partitions)}`, {
      advice: "Pass a whole number from 1 up.",
    });
  }
  let gathered: Promise<unknown[]> | undefined;
  return {
    async [planScan]({ columns }) {
      if (Array.isArray(rows)) return arraySplits(rows, partitions, columns);
      if (partitions > 1) return arraySplits(await (gathered ??= gather(rows)), partitions, columns);
      return [{ reader: { read: () => iterableBatches(rows, columns) }, spec: undefined, bytes: 0 }];
    },
  };
}

/** Turns rows into batches whose buffers it reuses. */
export class BatchWriter {
  length = 0;
  private added = 0;
  private readonly builders: ColumnBuilder[];
  private readonly append: ReturnType<typeof rowAppender>;

  /** `where` names a row by how many came before it. */
  constructor(
    columns: readonly Field[],
    private readonly where: (row: number) => string,
    capacity = FIRST_ITERATOR_BATCH,
  ) {
    this.builders = columns.map((column) => new ColumnBuilder(column.type, capacity));
    this.append = rowAppender(columns);
  }

  /** Says whether an iterator's batch is now full. */
  add(row: unknown): boolean {
    if (this.length === 0) for (const builder of this.builders) builder.clear();
    try {
      this.append(this.builders, row);
    } catch (error) {
      throw locate(error, this.where(this.added));
    }
    const before = this.added++ - this.length++;
    return this.length >= Math.min(BATCH_ROWS, Math.max(FIRST_ITERATOR_BATCH, before));
  }

  take(): Batch {
    const batch = { length: this.length, columns: this.builders.map((builder) => builder.view()) };
    this.length = 0;
    return batch;
  }
}

function arraySplits(rows: readonly unknown[], count: number, columns: readonly Field[]): Split[] {
  return Array.from({ length: count }, (_, part) => {
    const [start, end] = [part, part + 1].map((edge) => Math.floor((edge * rows.length) / count));
    return {
      reader: { read: () => arrayBatches(rows, start, end, columns) },
      spec: undefined,
      bytes: (end - start) * columns.length * BYTES_PER_VALUE,
    };
  });
}

function* arrayBatches(
  rows: readonly unknown[],
  start: number,
  end: number,
  columns: readonly Field[],
): Iterable<Batch> {
  const writer = new BatchWriter(columns, (row) => `rows[${start + row}]`, Math.min(BATCH_ROWS, end - start));
  for (let from = start; from < end; from += BATCH_ROWS) {
    yield batchOf(writer, rows, from, Math.min(end, from + BATCH_ROWS));
  }
}

function batchOf(writer: BatchWriter, rows: readonly unknown[], start: number, end: number): Batch {
  for (let index = start; index < end; index++) writer.add(rows[index]);
  return writer.take();
}

async function* iterableBatches(rows: Rows, columns: readonly Field[]): AsyncIterable<Batch> {
  claim(rows);
  const writer = new BatchWriter(columns, (row) => `rows[${row}]`);
  // `for await` would serve both, at the cost of a promise a row.
  if (Symbol.asyncIterator in rows) {
    for await (const row of rows) if (writer.add(row)) yield writer.take();
  } else {
    for (const row of rows) if (writer.add(row)) yield writer.take();
  }
  if (writer.length > 0) yield writer.take();
}

async function gather(rows: Rows): Promise<unknown[]> {
  claim(rows);
  if (!(Symbol.asyncIterator in rows)) return [...rows];
  const all = [];
  for await (const row of rows) all.push(row);
  return all;
}

const consumed = /* @__PURE__ */ new WeakSet<Rows>();

/** An iterator or a stream would give nothing the second time, and so a wrong answer. */
function claim(rows: Rows): void {
  if (!("next" in rows || "pipe" in rows || "getReader" in rows)) return;
  if (consumed.has(rows)) {
    throw new FlintsetError("ITERATOR_ALREADY_CONSUMED", "the rows come from an iterator that was read already", {
      advice:
        "Each action, and each use within one query, reads its input again. Pass an array or an object whose " +
        "[Symbol.iterator] or [Symbol.asyncIterator] starts afresh, or call cache() first.",
    });
  }
  consumed.add(rows);
}
