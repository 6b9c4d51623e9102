import { sliceBatch } from "../columns/select.js";
import type { Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import type { Split } from "../source.js";
import type { Progress } from "./progress.js";

/** Hands out a stream of rows a partition at a time. The partitions must be read in order. */
export class PartitionedStream {
  private next: IteratorResult<Progress<Batch>> | undefined;

  constructor(private readonly input: AsyncGenerator<Progress<Batch>>) {}

  /** Skips what is left of earlier partitions. */
  async *batchesOf(partition: number): AsyncGenerator<Batch> {
    for (
      this.next ??= await this.input.next();
      !this.next.done && this.next.value.partition <= partition;
      this.next = await this.input.next()
    ) {
      if (this.next.value.partition === partition) for (const { batch } of this.next.value.pieces) yield batch;
    }
  }

  async close(): Promise<void> {
    await this.input.return(undefined);
  }
}

/** A split that the calling thread reads as its rows are made, so that they are never all held. */
export function streamedSplit(read: () => AsyncIterable<Batch>, rows: number): Split {
  return { reader: { read }, spec: undefined, bytes: 0, rows };
}

/** The `count` rows that follow the first `offset`. It stops the stream once it has them. */
export async function* limited(
  rows: AsyncIterable<Progress<Batch>>,
  types: readonly DataType[],
  offset: number,
  count: number,
): AsyncGenerator<Batch> {
  if (count === 0) return;
  let seen = 0;
  for await (const { pieces } of rows) {
    for (const { batch } of pieces) {
      const [start, end] = [Math.max(0, offset - seen), Math.min(batch.length, offset + count - seen)];
      if (start < end) yield sliceBatch(batch, types, start, end);
      seen += batch.length;
      if (seen >= offset + count) return;
    }
  }
}
