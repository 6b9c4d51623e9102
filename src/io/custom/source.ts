import { vectorOf } from "../../runtime/columns/datum.js";
import { FlintsetError } from "../../runtime/errors.js";
import { columnValues } from "../../runtime/rows/to-rows.js";
import { planScan, type ScanFilter, type Source, type Split } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import type { InferOptions } from "../infer/infer.js";
import type { SourceDefinition, SourceFilter, SourceRequest } from "./definition.js";
import { type PartitionSpec, reader, sourceFailure } from "./reader.js";

const USUAL_ROWS = 1_000_000;
const BYTES_PER_VALUE = 8;

/** A source that can say what its columns are, as DDL or a Schema, or from which files to find them. */
export interface DescribedSource extends Source {
  readonly files?: readonly [FileInput, InferOptions];
  describe?(): Promise<unknown>;
}

/**
 * Makes a source for `read.source`, or for an input of a generated query.
 *
 * @example
 * const pages = defineSource({
 *   partitions: () => [1, 2, 3],
 *   read: async (page) => (await fetch(`${base}/orders?page=${page}`)).json(),
 * });
 */
export function defineSource<Partition = undefined>(definition: SourceDefinition<Partition>): Source {
  if (typeof definition?.read !== "function") {
    throw new FlintsetError("INVALID_ARGUMENT", "the source has no read function", {
      advice: "Write defineSource({ *read(partition, request) { … } }).",
    });
  }
  const source: DescribedSource = {
    usesFilters: true,
    describe: definition.schema && (() => calling(() => definition.schema!())),
    async [planScan]({ schema, columns, filters = [], limit, timeZone, caseSensitive }) {
      const request = { schema, columns, filters: filters.flatMap(publicFilter), limit, timeZone, caseSensitive };
      return calling(async () => {
        const partitions = definition.partitions ? await definition.partitions(request) : [undefined as Partition];
        return partitions.map((partition, index) => splitOf(definition, partition, index, request));
      });
    },
  };
  return source;
}

async function calling<Result>(action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    throw sourceFailure(cause);
  }
}

function splitOf<Partition>(
  definition: SourceDefinition<Partition>,
  partition: Partition,
  index: number,
  request: SourceRequest,
): Split<PartitionSpec> {
  const { module } = definition;
  // Not being enumerable, the definition stays behind when the spec goes to a worker.
  const spec = Object.defineProperty({ module, partition, index, request }, "definition", { value: definition });
  const bytes =
    (definition.estimateRows?.(partition) ?? USUAL_ROWS) * Math.max(1, request.columns.length) * BYTES_PER_VALUE;
  return { reader: module === undefined ? { read: reader.read } : reader, spec, bytes };
}

/** A row holds a timestamp as a Date, so a filter on a finer one cannot be passed on. */
function publicFilter({ column, operator, values }: ScanFilter): SourceFilter[] {
  const { type } = column;
  if (type.kind === "timestamp" && values.some((micros) => (micros as bigint) % 1000n !== 0n)) return [];
  return [{ column, operator, values: Array.from(columnValues(vectorOf(type, values), type)) }];
}
