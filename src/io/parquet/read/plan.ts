import { BATCH_ROWS, layoutOf } from "../../../runtime/columns/vector.js";
import type { Field } from "../../../runtime/data-type.js";
import type { ScanRequest, Split, TableStatistics } from "../../../runtime/source.js";
import type { DataFile } from "../../files/data-file.js";
import { partitionValue } from "../../files/partitions.js";
import { explained } from "../errors.js";
import type { RowGroup } from "../format/metadata.js";
import type { ParquetOptions } from "../source.js";
import { type Bounds, boundsReader, mayPass } from "./bounds.js";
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

function matchingOf(footer: Footer, { timeZone, caseSensitive }: ScanRequest, allowMissingColumns: boolean): Matching {
  return { timeZone, caseSensitive, allowMissingColumns, calendars: calendarsOf(footer.metadata) };
}

/** Undefined for a column that is nested, that the file's folders supply, or that the file lacks. */
function columnBounds(
  file: DataFile,
  footer: Footer,
  column: Field,
  matching: Matching,
): ((group: RowGroup) => Bounds) | undefined {
  if (["list", "struct"].includes(layoutOf(column.type))) return undefined;
  if (partitionValue(file, column.name, matching.caseSensitive) !== undefined) return undefined;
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
      const boundsOf = columnBounds(file, footer, filter.column, reading);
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

export async function tableStatistics(files: readonly DataFile[], request: ScanRequest): Promise<TableStatistics> {
  const footers: Footer[] = [];
  for (const file of files) footers.push(await readFooter(file));
  const rows = footers.flatMap(({ metadata }) => metadata.rowGroups).reduce((sum, group) => sum + group.rowCount, 0);
  const known = new Map<string, ReturnType<typeof summarise>>();

  function boundsOfAll(column: Field): (Bounds | undefined)[] {
    return footers.flatMap((footer, at) => {
      try {
        return footer.metadata.rowGroups.map(
          columnBounds(files[at], footer, column, matchingOf(footer, request, true)) ?? (() => undefined),
        );
      } catch (error) {
        throw explained(error, files[at].name);
      }
    });
  }

  return {
    rows,
    column(name) {
      const column = request.schema.find((field) => field.name === name);
      if (column && !known.has(name)) known.set(name, summarise(boundsOfAll(column), rows));
      return known.get(name);
    },
  };
}

function summarise(
  groups: readonly (Bounds | undefined)[],
  rows: number,
): { min?: number; max?: number; distinct?: number } {
  let [min, max, distinct] = [Infinity, -Infinity, 0];
  for (const bounds of groups) {
    if (bounds?.mayHaveValues === false) continue;
    // NaN, for what is not known, spreads to the whole.
    const [low, high] = (bounds?.range ?? [NaN, NaN]).map((end) => (typeof end === "object" ? NaN : Number(end)));
    [min, max] = [Math.min(min, low), Math.max(max, high)];
    distinct += bounds?.distinct ?? NaN;
  }
  return { ...(min <= max && { min, max }), ...(distinct > 0 && { distinct: Math.min(rows, distinct) }) };
}
