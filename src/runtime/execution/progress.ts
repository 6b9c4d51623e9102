import type { Stored } from "../spill/stored.js";
import type { Piece, TaskRequest, TaskTrace } from "./task.js";

/** Some rows of one partition. Every partition gives at least one of these, and its last has the trace. */
export interface Progress<Rows extends Stored = Stored> {
  readonly partition: number;
  /** Set when the rows sum up this partition and some that follow it. */
  readonly partitionCount?: number;
  readonly pieces: readonly Piece<Rows>[];
  readonly trace?: TaskTrace;
}

export function endOf({ partition, splits }: TaskRequest, pieces: readonly Piece[], trace: TaskTrace): Progress {
  return { partition, partitionCount: (splits.at(-1)?.partition ?? partition) - partition + 1, pieces, trace };
}
