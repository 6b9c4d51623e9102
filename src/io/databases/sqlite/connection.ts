import { fileURLToPath } from "node:url";
import type { Field } from "../../../runtime/data-type.js";
import { loadPeer } from "../../remote/peer.js";
import {
  type Cell,
  type CellRow,
  CHUNK_BYTES,
  type Connection,
  type DatabaseColumn,
  doubleQuoted,
  rowBytes,
  statement,
  type Statement,
} from "../dialect.js";
import { columnOf, sortOf, typeHolding } from "./types.js";

/** What is used of `better-sqlite3`. */
interface Database {
  prepare(text: string): Prepared;
  defaultSafeIntegers(): void;
  close(): void;
}

interface Prepared {
  readonly source: string;
  readonly reader: boolean;
  raw(): Prepared;
  run(values: readonly Cell[]): void;
  all(values: readonly Cell[]): CellRow[];
  iterate(values: readonly Cell[]): Iterator<CellRow>;
  columns(): { name: string; type: string | null }[];
}

/** The driver binds every number as a real, which a TEXT column would compare as `5.0`. */
function bindable(values: readonly Cell[]): Cell[] {
  return values.map((value) =>
    Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value as number) : value,
  );
}

export class SqliteConnection implements Connection {
  private readonly database: Database;
  private last: Prepared | undefined;
  private rows: Iterator<CellRow> | undefined;

  constructor(path: string, access: "read" | "write") {
    const Database = loadPeer<new (path: string, options: object) => Database>("better-sqlite3", "SQLite");
    const readonly = access === "read";
    this.database = new Database(/^file:/i.test(path) ? fileURLToPath(path) : path, {
      readonly,
      fileMustExist: readonly,
    });
    this.database.defaultSafeIntegers();
  }

  async run(query: Statement): Promise<CellRow[]> {
    return this.runNow(query);
  }

  *stream({ text, values }: Statement): Generator<CellRow[]> {
    this.rows = this.prepare(text).raw().iterate(bindable(values));
    let [chunk, bytes]: [CellRow[], number] = [[], 0];
    for (let next = this.rows.next(); !next.done; next = this.rows.next()) {
      chunk.push(next.value);
      if ((bytes += rowBytes(next.value)) < CHUNK_BYTES) continue;
      yield chunk;
      [chunk, bytes] = [[], 0];
    }
    yield chunk;
  }

  async describe({ text }: Statement): Promise<DatabaseColumn[]> {
    return this.prepare(`SELECT * FROM ${text}`)
      .columns()
      .map(({ name, type }) => columnOf(name, type ?? ""));
  }

  inspect({ text, values }: Statement, columns: readonly DatabaseColumn[]): Field[] {
    const list = columns.map(({ name }) => `group_concat(DISTINCT ${sortOf(doubleQuoted(name))})`).join(", ");
    const [found] = this.runNow({ text: `SELECT ${list} FROM ${text}`, values });
    return columns.map(({ name, type }, index) => {
      const sorts = String(found[index]).split(",");
      return { name, type: typeHolding(type, sorts), nullable: sorts.includes("null") };
    });
  }

  /** It keeps no count of rows, so the file's size stands in. */
  async estimateBytes(): Promise<number> {
    return Number(
      this.runNow(statement("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"))[0][0],
    );
  }

  async hasTable(name: readonly string[]): Promise<boolean> {
    return (
      this.runNow(statement("SELECT 1 FROM pragma_table_info(?, ?)", name.at(-1)!, name.at(-2) ?? "main")).length > 0
    );
  }

  async close(): Promise<void> {
    this.rows?.return?.();
    this.database.close();
  }

  private runNow({ text, values }: Statement): CellRow[] {
    const prepared = this.prepare(text);
    if (prepared.reader) return prepared.raw().all(bindable(values));
    prepared.run(values);
    return [];
  }

  /** A write's inserts are nearly all the same statement. */
  private prepare(text: string): Prepared {
    if (this.last?.source !== text) this.last = this.database.prepare(text);
    return this.last;
  }
}
