import type { Batch } from "../../runtime/columns/vector.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { SplitReader } from "../../runtime/source.js";
import type { ArrowData, ArrowField, ArrowTable } from "../arrow/model.js";
import { isRows } from "../rows/rows.js";
import { BatchWriter } from "../rows/source.js";
import type { SourceDefinition, SourceRequest } from "./definition.js";

type Definition = Pick<SourceDefinition<unknown>, "read">;
type ArrowPiece = ArrowTable | (ArrowTable["batches"][number] & Pick<ArrowTable, "schema">);

export interface PartitionSpec {
  /** Absent on a worker, which imports `module` in its place. */
  readonly definition?: Definition;
  readonly module: string | undefined;
  readonly partition: unknown;
  readonly index: number;
  readonly request: SourceRequest;
}

export const reader: SplitReader<PartitionSpec> = { module: import.meta.url, read: readPartition };

export function sourceFailure(cause: unknown, location?: string): FlintsetError {
  if (cause instanceof FlintsetError) return cause;
  const message = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
  return new FlintsetError("DATA_SOURCE_EXTERNAL_ERROR", `the source failed (${message})`, { location, cause });
}

async function* readPartition({ definition, module, partition, index, request }: PartitionSpec): AsyncGenerator<Batch> {
  const place = `partition ${index} of the source`;
  const writer = new BatchWriter(request.columns, (row) => `row ${row} of ${place}`);
  async function* unpack(piece: unknown[] | ArrowPiece): AsyncGenerator<Batch> {
    if (Array.isArray(piece)) {
      for (const row of piece) if (writer.add(row)) yield writer.take();
      return;
    }
    if (writer.length > 0) yield writer.take();
    yield* arrowBatches(piece, request, place);
  }
  try {
    const data = await (definition ?? (await imported(module!))).read(partition, request);
    if (!isRows(data)) {
      throw new FlintsetError("INVALID_ARGUMENT", "the source's read function gave nothing to iterate", {
        location: place,
        advice: "Return an array, or make it a generator.",
      });
    }
    const items = isArrow(data) ? [data] : data;
    // `for await` would serve both, at the cost of a promise a row.
    if (Symbol.asyncIterator in items) {
      for await (const item of items) {
        if (Array.isArray(item) || isArrow(item)) yield* unpack(item);
        else if (writer.add(item)) yield writer.take();
      }
    } else {
      for (const item of items) {
        if (Array.isArray(item) || isArrow(item)) yield* unpack(item);
        else if (writer.add(item)) yield writer.take();
      }
    }
    if (writer.length > 0) yield writer.take();
  } catch (cause) {
    throw sourceFailure(cause, place);
  }
}

async function imported(module: string): Promise<Definition> {
  const exported = (await import(/* @vite-ignore */ module)) as Partial<Definition>;
  if (typeof exported.read === "function") return exported as Definition;
  throw new FlintsetError("INVALID_ARGUMENT", "the source's module exports no function called read", {
    location: module,
    advice: "Export it, or leave out `module` to read on the calling thread.",
  });
}

/** A row may have columns called `schema` and `data`, but none of its values is a function. */
function isArrow(item: unknown): item is ArrowPiece {
  return typeof (item as { getChildAt?: unknown } | null)?.getChildAt === "function";
}

async function* arrowBatches(piece: ArrowPiece, request: SourceRequest, place: string): AsyncGenerator<Batch> {
  const { BatchConverter } = await import("../arrow/batches.js");
  const converter = new BatchConverter(piece.schema.fields as ArrowField[], request.columns, request);
  for (const { data } of "batches" in piece ? piece.batches : [piece]) {
    const columns = converter.indices.map((at) => data.children[at] as ArrowData);
    yield* converter.convert(columns, 0, data.length, (row) => `row ${row} of a record batch in ${place}`);
  }
}
