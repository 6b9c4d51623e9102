/** What to do when the path is already taken. */
export type SaveMode = "error" | "overwrite" | "append" | "ignore";

/** What a write will put at its path. */
export interface WriteIntent {
  readonly mode: SaveMode;
  /** Whether the path names the one file, and not a folder. The mode is then never `append`. */
  readonly singleFile: boolean;
  /** The keys of the `key=value` folders, outermost first, as they are spelt in paths. */
  readonly partitionBy: readonly string[];
  /** How the names of the data files end. */
  readonly extension: string;
}

/** Applies the mode to what is at the path. It gives undefined when there is nothing to do. */
export type OpenDestination = (path: string, intent: WriteIntent) => Promise<Destination | undefined>;

/** Where one write's files go. Readers see none of them until `commit`. */
export interface Destination {
  /** Starts a file, at a path below the folder with `/` between its names. A single file ignores the path. */
  create(path: string): Promise<ByteSink>;
  /** Shows all the files, which are closed by now, and marks a folder with `_SUCCESS`. */
  commit(): Promise<void>;
  /** Drops all the files, open ones too. It follows any failure, that of `commit` included, and does not throw. */
  abort(): Promise<void>;
}

/** One file being written. Each call is awaited before the next. */
export interface ByteSink {
  /** The array may be reused once this has settled. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}
