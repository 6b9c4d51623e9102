// What needs to know a step's partitions before it runs. Few queries do, so this is loaded on demand.
import type { Split } from "../source.js";
import type { Execution } from "./execution.js";
import type { PartitionKernel, Step, Task } from "./program.js";
import { BYTES_A_ROW } from "./scans.js";
import { PartitionedStream, streamedSplit } from "./streamed-splits.js";

export async function countPartitions(execution: Execution, id: number): Promise<number> {
  const step = execution.step(id);
  if (step.kind === "limit") return 1;
  // Its rows must not be asked for until the probes have run, but their partitions are the same whatever is marked.
  if (step.kind === "marked") return execution.joins.markedPartitions(step.side);
  if (step.kind === "exchange" && "count" in step.into) return step.into.count;
  if (step.kind === "pipeline" && !(await execution.isChosen(step))) return 0;
  if (step.kind === "pipeline" || step.kind === "mapPartitions") return countPartitions(execution, step.from);
  if (step.kind !== "union") return (await execution.partitionsOf(id)).length;
  let count = 0;
  for (const from of step.from) count += await countPartitions(execution, from);
  return count;
}

/** A split for what the user's function makes of each partition. */
export async function mappedSplits(
  execution: Execution,
  { from, kernel }: Extract<Step, { kind: "mapPartitions" }>,
): Promise<Split[]> {
  const { program, externals } = execution.job;
  const { transform } = program.kernels[kernel]({
    ...execution.state,
    externals,
  } as Task) as unknown as PartitionKernel;
  const [count, bytes] = [await countPartitions(execution, from), await execution.inputBytes(from)];
  const input = new PartitionedStream(execution.stream(from));
  execution.streams.push(input);
  return Array.from({ length: count }, (_, index) =>
    streamedSplit(() => transform(input.batchesOf(index)), bytes / count / BYTES_A_ROW),
  );
}
