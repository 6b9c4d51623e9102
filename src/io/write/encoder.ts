import type { Batch } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";

/** Checks a format's options and the columns' types, and throws before anything is written if they will not do. */
export type FormatFactory<Options> = (table: OutputTable, options: Options) => OutputFormat;

export interface OutputTable {
  /** The columns that files hold. There is at least one, and their names differ. */
  readonly fields: readonly Field[];
  readonly timeZone: string;
}

/** A way to store one table's rows. */
export interface OutputFormat {
  /** How the names of part files end, such as `.csv.gz`. */
  readonly extension: string;
  /** Starts a file. Several may be under way at once. */
  encoder(emit: Emit): Encoder;
}

/** Takes a file's next bytes. Their array may be reused once this has settled. */
export type Emit = (bytes: Uint8Array) => Promise<void>;

/** Turns batches into the bytes of one file. Each call is awaited before the next, and one that fails is the last. */
export interface Encoder {
  /** The batch has at least one row. Its buffers stay valid, so it may be kept for later. */
  write(batch: Batch): Promise<void>;
  /** Emits the rest. With no `write` before it, the result is a valid file of no rows. */
  end(): Promise<void>;
  /** About how many bytes it is holding back, if that can be many. The largest are ended early when memory is short. */
  readonly heldBytes?: number;
}
