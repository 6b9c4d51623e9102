import { onDemand } from "../../runtime/on-demand.js";
import {
  planScan,
  type ScanRequest,
  type Split,
  type SplitReader,
  type TableStatistics,
} from "../../runtime/source.js";
import { mapAtOnce } from "../at-once.js";
import type { DescribedSource } from "../custom/source.js";
import type { InferOptions } from "../infer/infer.js";
import type { DataFile } from "./data-file.js";
import { type FileInput, listFiles } from "./list.js";
import type { PartitionColumn } from "./partitions.js";

/** What a format adds to be read from files, folders and globs. */
export interface FileFormat<Spec> {
  /** Those with which `read.infer` would read the files in this way. */
  readonly options: InferOptions;
  /** Made by `fileReader`. */
  readonly reader: SplitReader<FileSplit<Spec>>;
  /** Set when reading must stay on the calling thread, in order. */
  readonly sequential?: boolean;
  /** Divides one file. The request leaves out the columns that its folders supply, and their filters. */
  plan(file: DataFile, request: ScanRequest): Promise<readonly Omit<Split<Spec>, "reader">[]>;
  /** What the files say of their rows without being read. */
  statistics?(files: readonly DataFile[], request: ScanRequest): Promise<TableStatistics>;
}

export interface FileSplit<Spec> {
  readonly spec: Spec;
  readonly partition: readonly PartitionColumn[];
}

const loadPartitions = /* @__PURE__ */ onDemand(() => import("./partitions.js"));

/** A table made of the files that `input` names. */
export function fileSource<Spec>(input: FileInput, format: FileFormat<Spec>): DescribedSource {
  // What came from a pipe cannot be fetched again.
  let held: DataFile[] | undefined;
  async function list(): Promise<DataFile[]> {
    const files = held ?? (await listFiles(input));
    if (files.some(({ location }) => location.kind === "memory")) held = files;
    return files;
  }
  const { statistics } = format;
  return {
    usesFilters: true,
    files: [input, format.options],
    statistics: statistics && (async (request) => statistics(await list(), request)),
    async [planScan](request) {
      const files = await list();
      const folders = files.some(({ partition }) => partition.length > 0) ? await loadPartitions() : undefined;
      const splits = await mapAtOnce(folders?.pruneFiles(files, request) ?? files, async (file) => {
        const isStored = ({ name }: { name: string }): boolean =>
          folders?.partitionValue(file, name, request.caseSensitive) === undefined;
        const stored = {
          ...request,
          schema: request.schema.filter(isStored),
          columns: request.columns.filter(isStored),
          filters: request.filters?.filter(({ column }) => isStored(column)),
        };
        const partition = folders?.partitionColumns(file, request) ?? [];
        // Sending a file's contents to a worker would copy them for every split.
        const here = format.sequential || file.location.kind === "memory";
        const reader = here ? { read: format.reader.read } : format.reader;
        return (await format.plan(file, stored)).map((split) => ({
          ...split,
          reader,
          spec: { spec: split.spec, partition },
        }));
      });
      return splits.flat();
    },
  };
}

/** Wraps a format's own reader so that its batches gain the partition columns. `module` must export the result as `reader`. */
export function fileReader<Spec>(
  module: string | undefined,
  read: SplitReader<Spec>["read"],
): SplitReader<FileSplit<Spec>> {
  const readPartitioned: SplitReader<FileSplit<Spec>>["read"] = async function* ({ spec, partition }, cursor) {
    yield* (await loadPartitions()).withPartitionColumns(read(spec, cursor), partition);
  };
  return {
    module,
    read: (split, cursor) => (split.partition.length === 0 ? read(split.spec, cursor) : readPartitioned(split, cursor)),
  };
}
