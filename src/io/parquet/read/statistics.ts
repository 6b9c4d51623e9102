import type { Field } from "../../../runtime/data-type.js";
import type { ScanRequest, TableStatistics } from "../../../runtime/source.js";
import { type DataFile, openFile } from "../../files/data-file.js";
import { explained } from "../errors.js";
import { ByteCursor } from "../format/cursor.js";
import { PAGE_HEADER, PageType, Physical } from "../format/metadata.js";
import { readStruct } from "../format/thrift.js";
import type { Bounds } from "../../bounds.js";
import { chunkOf, type Footer, readFooters } from "./footer.js";
import { isRemote } from "./pages.js";
import { columnBounds, matchingOf } from "./plan.js";

/** A row group with this many rows for each of its distinct values is taken to have all the table's. */
const ROWS_A_VALUE = 10;
const DICTIONARY_HEADER_BYTES = 64;
/** Writers stop adding to a dictionary at about twice this. */
const SURELY_WHOLE_BYTES = 1 << 19;

export async function tableStatistics(files: readonly DataFile[], request: ScanRequest): Promise<TableStatistics> {
  const footers: Footer[] = [];
  for await (const footer of readFooters(files)) footers.push(footer);
  const rows = footers.flatMap(({ metadata }) => metadata.rowGroups).reduce((sum, group) => sum + group.rowCount, 0);
  const entries = files.length > 0 && !isRemote(files[0]) ? await dictionarySizes(footers[0]) : undefined;
  const known = new Map<string, Summary>();

  function boundsOfAll(column: Field): (Bounds | undefined)[] {
    return footers.flatMap((footer) => {
      try {
        const boundsOf = columnBounds(footer, column, matchingOf(footer, request, true));
        return footer.metadata.rowGroups.map((group) => boundsOf?.(group));
      } catch (error) {
        throw explained(error, footer.file.name);
      }
    });
  }

  return {
    rows,
    column(name) {
      const column = request.schema.find((field) => field.name === name);
      if (column && !known.has(name))
        known.set(name, summarise(boundsOfAll(column), rows, entries?.get(name.toLowerCase())));
      return known.get(name);
    },
  };
}

/** How many values the first row group's string columns have, for those with few. Few writers count them in the footer. */
async function dictionarySizes(footer: Footer): Promise<Map<string, number>> {
  const { file } = footer;
  const sizes = new Map<string, number>();
  const [group] = footer.metadata.rowGroups;
  const open = await openFile(file);
  try {
    for (const node of footer.columns) {
      const metadata = node.kind === "leaf" ? group?.columns[node.index].metadata : undefined;
      if (metadata?.physical !== Physical.bytes || !metadata.dictionaryOffset || group.rowCount === 0) continue;
      const bytes = new Uint8Array(DICTIONARY_HEADER_BYTES);
      await open.read(bytes, chunkOf(footer, metadata).start);
      // Only a dictionary's header is sure to be this short. Its first field is the page's type.
      if (bytes[1] !== 2 * PageType.dictionary) continue;
      const { dictionary, uncompressedSize } = readStruct(new ByteCursor(bytes), PAGE_HEADER);
      const count = dictionary?.valueCount ?? 0;
      if (count > 0 && ROWS_A_VALUE * count <= group.rowCount && uncompressedSize < SURELY_WHOLE_BYTES)
        sizes.set(node.name.toLowerCase(), count);
    }
    return sizes;
  } catch (error) {
    throw explained(error, file.name);
  } finally {
    open.close();
  }
}

type Summary = ReturnType<NonNullable<TableStatistics["column"]>>;

function summarise(groups: readonly (Bounds | undefined)[], rows: number, entries: number | undefined): Summary {
  let [min, max, most, total] = [Infinity, -Infinity, 0, 0];
  for (const bounds of groups) {
    if (bounds?.mayHaveValues === false) continue;
    // NaN, for what is not known, spreads to the whole.
    const [low, high] = (bounds?.range ?? [NaN, NaN]).map((end) => (typeof end === "object" ? NaN : Number(end)));
    [min, max] = [Math.min(min, low), Math.max(max, high)];
    most = Math.max(most, bounds?.distinct ?? NaN);
    total += bounds?.distinct ?? NaN;
  }
  const distinct = (ROWS_A_VALUE * total <= rows ? most : Math.min(rows, total)) || entries;
  return { ...(min <= max && { min, max }), ...(distinct && { distinct }) };
}
