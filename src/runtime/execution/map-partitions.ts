import { shareBatches } from "../columns/shared.js";
import type { Batch } from "../columns/vector.js";
import type { PartitionKernel } from "./program.js";
import type { Progress } from "./scheduler.js";

/** Streams each partition through a user's function, on the calling thread. */
export async function* mapPartitions(
  input: AsyncGenerator<Progress<Batch>>,
  kernel: PartitionKernel,
): AsyncGenerator<Progress<Batch>> {
  try {
    let next = await input.next();
    while (!next.done) {
      const { partition } = next.value;
      const batches = async function* (): AsyncGenerator<Batch> {
        for (; !next.done && next.value.partition === partition; next = await input.next()) {
          for (const { batch } of next.value.pieces) yield batch;
        }
      };
      yield { partition, pieces: [] };
      for await (const batch of kernel.transform(batches()))
        yield { partition, pieces: [{ bucket: 0, batch: shareBatches([batch])[0] }] };
      // The function need not have read to the end.
      while (!next.done && next.value.partition === partition) next = await input.next();
    }
  } finally {
    await input.return(undefined);
  }
}
