import type { Datum } from "../columns/datum.js";
import type { Batch, Vector } from "../columns/vector.js";
import type { DataType, Field } from "../data-type.js";
import type { JoinTable } from "../operators/join-table.js";
import type { Output } from "../operators/output.js";
import type { SortColumn } from "../operators/sort.js";
import type { ScanFilter } from "../source.js";

// Generated modules hold programs, so later runtimes must go on running every shape that is declared here.

/** A compiled query. Steps name each other by position, and the last gives the result. */
export interface Program {
  readonly tables: readonly { readonly name: string; readonly schema: readonly Field[] }[];
  readonly parameters: readonly Field[];
  readonly output: readonly Field[];
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  /** Set when its kernels can probe a join table that `isHashed`. Those of the first release cannot. */
  readonly hashesWords?: boolean;
  readonly steps: readonly Step[];
  readonly kernels: readonly ((task: Task) => Kernel)[];
  /** Makes a row of the result from its columns' values. */
  makeRow(columns: readonly (readonly unknown[])[], row: number): object;
}

export type Step =
  | ScanStep
  | {
      readonly kind: "values";
      readonly types: readonly DataType[];
      readonly rows: readonly (readonly Datum[])[];
      readonly partitions: number;
    }
  | {
      readonly kind: "range";
      readonly start: number;
      readonly count: number;
      readonly step: number;
      readonly partitions?: number;
    }
  | PipelineStep
  /** The partitions of each, one after another. */
  | { readonly kind: "union"; readonly from: readonly number[] }
  | ExchangeStep
  | { readonly kind: "coalesce"; readonly from: number; readonly count: number }
  | { readonly kind: "limit"; readonly from: number; readonly offset: number; readonly count: number }
  /** Rows that stay until the query ends, since several pipelines read them. */
  | { readonly kind: "kept"; readonly from: number }
  | JoinStep
  /** The rows of a join's side that were matched, or were not. The pipelines that probe it come first, or are `after`. */
  | { readonly kind: "marked"; readonly side: number; readonly matched: boolean; readonly after?: number }
  /** The rows of a partitioned join's side, a bucket a partition. */
  | { readonly kind: "buckets"; readonly side: number }
  | {
      readonly kind: "mapPartitions";
      readonly from: number;
      readonly kernel: number;
      readonly types: readonly DataType[];
    };

export interface ScanStep {
  readonly kind: "scan";
  readonly table: number;
  /** Positions in the table's schema. */
  readonly columns: readonly number[];
  /** Conditions that the rows will be put to, against values or against one of the program's parameters. */
  readonly filters?: readonly {
    readonly column: number;
    readonly operator: ScanFilter["operator"];
    readonly values: readonly Datum[];
    readonly parameter?: number;
  }[];
  readonly limit?: number;
}

/** How a join is run: probing a table of its build side, or of its other side, or a bucket at a time from disk. */
export type JoinWay = "written" | "swapped" | "partitioned";

export interface JoinSide {
  /** The step that gives the side's rows, each with the word of its keys first. */
  readonly rows: number;
  /** The steps that those are made from, each with the share of its rows that may be expected to get there. */
  readonly inputs: readonly (readonly [step: number, share: number])[];
}

/** A choice among the ways to run a join, which is made when the sizes of its sides are known. */
export interface JoinStep {
  readonly kind: "join";
  readonly probe: JoinSide;
  readonly build: JoinSide;
  readonly canSwap: boolean;
  readonly canPartition: boolean;
}

/** Runs a kernel over each partition. */
export interface PipelineStep {
  readonly kind: "pipeline";
  readonly from: number;
  readonly kernel: number;
  readonly types: readonly DataType[];
  /** The steps whose rows are `task.joins`. */
  readonly joins?: readonly number[];
  /** The pipeline has no rows unless each of these join steps chooses this way. */
  readonly ways?: readonly (readonly [join: number, way: JoinWay])[];
  /** Input columns whose rows are dropped unless they equal a column of a join table. */
  readonly bounds?: readonly (readonly [input: number, side: number, stored: number])[];
  /** Set when the kernel sums up its rows, so that one task had better read many partitions. */
  readonly summarises?: boolean;
  /** Set when the kernel calls closures, which other threads cannot. */
  readonly isLocal?: boolean;
}

/** Gathers all rows into new partitions, keeping their order within each. */
export interface ExchangeStep {
  readonly kind: "exchange";
  readonly from: number;
  readonly into:
    | { readonly by: "column" | "roundRobin"; readonly count: number }
    /** As many partitions as the input's size calls for, with rows that agree in their leading columns together. */
    | { readonly by: "keys"; readonly keyCount: number }
    /** As many as the input's size calls for, each of which sorts before the next. */
    | { readonly by: "range"; readonly keys: readonly SortColumn[] };
}

/** What a kernel can reach. */
export interface Task {
  /** When the query started, in microseconds. */
  readonly now: bigint;
  /** For random functions that were given no seed. It is the same for all of a step's tasks. */
  readonly seed: number;
  /** Each parameter, as a vector of one row. */
  readonly params: readonly Vector[];
  readonly externals: readonly unknown[];
  readonly joins: readonly JoinTable[];
  /** For a join that keeps its unmatched build rows, the kernel puts here a bitmap of those that it matched. */
  readonly matched: Uint8Array[];
  readonly output: Output;
  throwIfAborted(): void;
  /** A kernel sets this when it has all the rows that it needs. */
  isDone: boolean;
  /** Whether a partial aggregate that starts now had better make each row a group of its own. */
  skipsLookups: boolean;
}

export interface Kernel {
  consume(batch: Batch, partition: number): void;
  finish?(partition: number): void;
  /** About how much memory its groups take, given how much it has read. Present when they are merged later. */
  heldBytes?(bytesRead: number): number;
  groupCount?(): number;
  /** Set when a value depends on the rows before it in the partition, as that of `rand()` does. */
  readonly countsRows?: boolean;
  /** Where in the user's query the kernel was when it threw. */
  site?(): string | undefined;
  /** Lets go of its state. Nothing else is called afterwards. */
  release?(): void;
}

/** The kernel of a `mapPartitions` step. */
export interface PartitionKernel {
  transform(batches: AsyncIterable<Batch>): AsyncIterable<Batch>;
}
