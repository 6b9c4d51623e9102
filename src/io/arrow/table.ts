import { allocateShared, classOf } from "../../runtime/columns/shared.js";
import { type Batch, BATCH_ROWS, makeVector, type ValueArray, type Vector } from "../../runtime/columns/vector.js";
import { type ErrorDetails, FlintsetError } from "../../runtime/errors.js";
import { planScan, type Source, type Split, type SplitReader } from "../../runtime/source.js";
import { BatchConverter } from "./batches.js";
import type { ArrowData, ArrowField, ArrowTable } from "./model.js";

const SPLIT_ROWS = 16 * BATCH_ROWS;
const BYTES_PER_VALUE = 8;

/** Whether a value is a Table of any copy of apache-arrow, which this does not load. */
export function isArrowTable(value: unknown): value is ArrowTable {
  const { schema, batches } = (value ?? {}) as Partial<ArrowTable>;
  return Array.isArray(batches) && Array.isArray(schema?.fields);
}

/** Rows `start` up to `end` of a record batch whose first row is the table's `first`. */
interface Piece {
  readonly columns: readonly ArrowData[];
  readonly first: number;
  readonly start: number;
  readonly end: number;
}

interface TableSpec {
  /** On the thread that holds the table, this reads it in place. A structured clone leaves it behind. */
  readonly inPlace?: () => Iterable<Batch>;
  /** A getter, so that only a structured clone, on its way to a worker, pays for the copy. */
  readonly copied: { readonly batches: readonly Batch[]; readonly error?: ErrorDetails };
}

export const reader: SplitReader<TableSpec> = {
  module: import.meta.url,
  *read(spec) {
    if (spec.inPlace) return yield* spec.inPlace();
    const { batches, error } = spec.copied;
    yield* batches;
    if (error) throw new FlintsetError(error.code, error.problem, error);
  },
};

export function arrowTableSource(table: ArrowTable): Source {
  return {
    async [planScan](request) {
      const converter = new BatchConverter(table.schema.fields as ArrowField[], request.columns, request);
      const copies = new WeakMap<ValueArray, ValueArray>();
      return groupPieces(table, converter.indices).map((pieces): Split<TableSpec> => {
        function* inPlace(): Iterable<Batch> {
          for (const { columns, first, start, end } of pieces) {
            yield* converter.convert(columns, start, end, (row) => `index ${first + row} of the Arrow table`);
          }
        }
        const spec = {
          get copied() {
            return copyBatches(inPlace(), copies);
          },
        };
        const rows = pieces.reduce((count, { start, end }) => count + end - start, 0);
        Object.defineProperty(spec, "inPlace", { value: inPlace });
        return { reader, spec, bytes: rows * request.columns.length * BYTES_PER_VALUE };
      });
    },
  };
}

/** Cuts large record batches, and gathers small ones, into groups of about `SPLIT_ROWS`. */
function groupPieces(table: ArrowTable, indices: readonly number[]): Piece[][] {
  const groups: Piece[][] = [[]];
  let [first, rows] = [0, 0];
  for (const { data } of table.batches) {
    const columns = indices.map((index) => data.children[index] as ArrowData);
    for (let start = 0; start < data.length; start += SPLIT_ROWS) {
      const end = Math.min(data.length, start + SPLIT_ROWS);
      if (rows >= SPLIT_ROWS) {
        groups.push([]);
        rows = 0;
      }
      groups[groups.length - 1].push({ columns, first, start, end });
      rows += end - start;
    }
    first += data.length;
  }
  return groups;
}

function copyBatches(source: Iterable<Batch>, copies: WeakMap<ValueArray, ValueArray>): TableSpec["copied"] {
  const batches: Batch[] = [];
  try {
    for (const { length, columns } of source)
      batches.push({ length, columns: columns.map((column) => shared(column, copies)) });
    return { batches };
  } catch (error) {
    if (!(error instanceof FlintsetError)) throw error;
    const { code, problem, location, advice } = error;
    return { batches, error: { code, problem, location, advice } };
  }
}

/** Cloning a view would copy the whole buffer under it. `copies` lets batches go on sharing a dictionary. */
function shared(vector: Vector, copies: WeakMap<ValueArray, ValueArray>): Vector {
  const share = <Values extends ValueArray>(values: Values | null): Values | undefined => {
    if (values === null || !(values.buffer instanceof ArrayBuffer)) return values ?? undefined;
    if (!copies.has(values)) {
      const copy = allocateShared(classOf(values), values.length);
      (copy as Uint8Array).set(values as Uint8Array);
      copies.set(values, copy);
    }
    return copies.get(values) as Values;
  };
  return makeVector(vector.length, {
    validity: share(vector.validity),
    values: share(vector.values),
    offsets: share(vector.offsets),
    codes: share(vector.codes),
    children: vector.children.map((child) => shared(child, copies)),
  });
}
