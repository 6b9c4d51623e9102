import { ByteBuffer } from "../../runtime/columns/bytes.js";
import { encodeKey } from "../../runtime/columns/compare.js";
import { readDatum } from "../../runtime/columns/datum.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { DataType } from "../../runtime/data-type.js";
import { Interner } from "../../runtime/operators/interner.js";
import { displayDatum } from "../../runtime/values/display.js";
import { NULL_PARTITION } from "../files/layout.js";
import type { OutputTable } from "./encoder.js";

/** What Spark and Hive escape, NUL too, and on Windows what its names cannot hold. */
const ESCAPED =
  globalThis.process?.platform === "win32"
    ? /[^!-~\x80-\uffff]|["#%'*/:=?\\{[\]^<>|]|\.$/g
    : /[^ -~\x80-\uffff]|["#%'*/:=?\\{[\]^]/g;

function percent(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

/** A leading dot would hide the folder. */
export function escapeKey(name: string): string {
  return name.replace(ESCAPED, percent).replace(/^\./, percent);
}

/** Text must not pass for the null partition, nor for a name that readers skip. */
function escapeValue(text: string): string {
  const escaped = text.replace(ESCAPED, percent);
  return text === NULL_PARTITION || text.endsWith("._COPYING_") ? escaped.replace(/_$/, percent) : escaped;
}

/** Says which `key=value` folder each row belongs in. */
export class Partitioner {
  readonly types: readonly DataType[];
  private readonly warned = new Set<string>();

  constructor(
    private readonly table: OutputTable,
    private readonly keys: readonly number[],
  ) {
    this.types = table.fields.map(({ type }) => type);
  }

  /** The batch's folders, each ending in a slash, and each row's place among them. */
  foldersOf({ length, columns }: Batch): { folders: string[]; places: Int32Array } {
    const [seen, key, places] = [new Interner(), new ByteBuffer(), new Int32Array(length)];
    const folders: string[] = [];
    for (let row = 0; row < length; row++) {
      key.clear();
      for (const column of this.keys) {
        encodeKey(key, this.types[column], columns[column], row, row + 1);
        // Keys count the two zeros as one, but they are spelt apart.
        if (this.types[column].kind === "double" || this.types[column].kind === "float")
          key.push(+Object.is(columns[column].values[row], -0));
      }
      places[row] = seen.intern(key.bytes, 0, key.length);
      if (seen.size > folders.length) folders.push(this.folderOf(columns, row));
    }
    return { folders, places };
  }

  withoutKeys({ length, columns }: Batch): Batch {
    return { length, columns: columns.filter((_, column) => !this.keys.includes(column)) };
  }

  private folderOf(columns: Batch["columns"], row: number): string {
    let folder = "";
    for (const column of this.keys) {
      const { name, type } = this.table.fields[column];
      const datum = readDatum(columns[column], row, type);
      if (datum === "" && this.warned.size < this.warned.add(name).size) {
        console.warn(`flintset: empty strings in partition column '${name}' are written as null, as in Spark.`);
      }
      const value = escapeValue(displayDatum(datum, type, this.table.timeZone, "")) || NULL_PARTITION;
      folder += `${escapeKey(name)}=${value}/`;
    }
    return folder;
  }
}
