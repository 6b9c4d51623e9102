import { BATCH_ROWS, layoutOf } from "../../../runtime/columns/vector.js";
import type { Field } from "../../../runtime/data-type.js";
import type { ScanRequest, Split } from "../../../runtime/source.js";
import { type Bounds, mayPass } from "../../bounds.js";
import type { DataFile } from "../../files/data-file.js";
import { partitionValue } from "../../files/partitions.js";
import { explained } from "../errors.js";
import type { RowGroup } from "../format/metadata.js";
import type { ParquetOptions } from "../source.js";
import { boundsReader } from "./bounds.js";
import { chunkOf, columnMetadata, type Footer, readFooter } from "./footer.js";
import { type Matching, project } from "./projection.js";
import type { GroupSpec, ParquetSpec } from "./scan.js";
import { calendarsOf } from "./times.js";

/** Smaller row groups share a split. */
const SPLIT_ROWS = 4 * BATCH_ROWS;
/** Wide rows come in shorter batches, of about this size. */
const BATCH_BYTES = 32 << 20;
/** What a value costs to decode, at the least, however well it is packed. */
const BYTES_A_VALUE = 4;

export function matchingOf(
  footer: Footer,
  { timeZone, caseSensitive }: ScanRequest,
  allowMissingColumns: boolean,
): Matching {
  return { timeZone, caseSensitive, allowMissingColumns, calendars: calendarsOf(footer.metadata) };
}

/** Undefined for a column that is nested, that the file's folders supply, or that the file lacks. */
export function columnBounds(
  footer: Footer,
  column: Field,
  matching: Matching,
): ((group: RowGroup) => Bounds) | undefined {
  if (["list", "struct"].includes(layoutOf(column.type))) return undefined;
  if (partitionValue(footer.file, column.name, matching.caseSensitive) !== undefined) return undefined;
  const [leaf] = project(footer.columns, [{ ...column, nullable: true }], {
    ...matching,
    allowMissingColumns: true,
  }).leaves;
  return leaf && boundsReader(leaf.node, column.type, footer.metadata, matching);
}

export async function planFile(
  file: DataFile,
  request: ScanRequest,
  options: ParquetOptions,
): Promise<Omit<Split<ParquetSpec>, "reader">[]> {
  const footer = await readFooter(file);
  try {
    const reading = matchingOf(footer, request, options.allowMissingColumns ?? false);
    const projection = project(footer.columns, request.columns, reading);
    const tests = (request.filters ?? []).map((filter) => {
      const boundsOf = columnBounds(footer, filter.column, reading);
      return (group: RowGroup) => boundsOf === undefined || mayPass(filter, boundsOf(group));
    });
    const splits: { spec: ParquetSpec & { groups: GroupSpec[] }; bytes: number; rows: number }[] = [];
    let nextRow = 0;
    for (const [index, group] of footer.metadata.rowGroups.entries()) {
      const [firstRow, rows] = [nextRow, group.rowCount];
      nextRow += rows;
      if (firstRow >= (request.limit ?? Infinity)) break;
      if (rows === 0 || !tests.every((test) => test(group))) continue;
      const columns = projection.leaves.map(({ node }) => columnMetadata(group, node));
      const bytes = columns.reduce(
        (sum, column) => sum + Math.max(column.uncompressedSize, BYTES_A_VALUE * column.valueCount),
        0,
      );
      const batchRows = Math.max(1, Math.min(BATCH_ROWS, Math.floor((rows * BATCH_BYTES) / bytes)));
      if ((splits.at(-1)?.rows ?? Infinity) >= SPLIT_ROWS)
        splits.push({ spec: { file, projection, reading, groups: [] }, bytes: 0, rows: 0 });
      const split = splits.at(-1)!;
      split.spec.groups.push({
        index,
        firstRow,
        rows,
        batchRows,
        chunks: columns.map((column) => chunkOf(footer, column)),
      });
      split.bytes += bytes;
      split.rows += rows;
    }
    return splits;
  } catch (error) {
    throw explained(error, file.name);
  }
}
