import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import { FlintsetError } from "../../../runtime/errors.js";
import { loadPeer } from "../../remote/peer.js";
import {
  type Cell,
  type CellRow,
  CHUNK_BYTES,
  type Connection,
  type DatabaseColumn,
  rowBytes,
  statement,
  type Statement,
} from "../dialect.js";
import { columnOf, decoderOf, type Definition } from "./types.js";

type Callback = (error: Error | null, rows: unknown, definitions?: Definition[]) => void;

/** What is used of `mysql2`. */
interface Client extends EventEmitter {
  readonly threadId: number;
  readonly stream: Socket;
  connect(done: (error: Error | null) => void): void;
  query(text: string, done: Callback): void;
  execute(text: string, values: readonly Cell[], done?: Callback): EventEmitter;
  pause(): void;
  resume(): void;
  end(done: () => void): void;
  destroy(): void;
}

const BYTES_A_ROW = 64;
/** The server drops a client that takes no rows for this long, and a slow consumer holds ours back. */
const WRITE_TIMEOUT_SECONDS = 86_400;
const SETTINGS = `SET NAMES utf8mb4, time_zone = '+00:00', net_write_timeout = ${WRITE_TIMEOUT_SECONDS}`;
/** Without these the server would cut a value short, or put the next key in place of a zero. */
const STRICT = "SET autocommit = 0, sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION'";
const EXACT_VALUES = {
  rowsAsArray: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
  dateStrings: true,
  jsonStrings: true,
};

function bindable(values: readonly Cell[]): Cell[] {
  return values.map((value) =>
    value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : value,
  );
}

function decoder(definitions: readonly Definition[]): (row: CellRow) => CellRow {
  const decoders = [...definitions.map(decoderOf).entries()].filter(([, decode]) => decode !== undefined);
  return (row) => {
    for (const [index, decode] of decoders) if (row[index] !== null) row[index] = decode!(row[index]);
    return row;
  };
}

/** Values go by prepared statement: they are bound by the server, and floats come back with all their bits. */
export class MysqlConnection implements Connection {
  private readonly client: Client;
  private isBusy = false;
  private failure: Error | undefined;
  /** Called when a stream has news. */
  private wake = (): void => {};

  private constructor(private readonly url: string) {
    const driver = loadPeer<{ createConnection(config: object): Client }>("mysql2", "MySQL or MariaDB");
    this.client = driver.createConnection({
      uri: url,
      charset: "utf8mb4",
      disableEval: true,
      maxPreparedStatements: 8,
      ...EXACT_VALUES,
    });
    this.client.on("error", (error) => this.fail(error));
  }

  static async open(url: string, access: "read" | "write"): Promise<Connection> {
    const connection = new MysqlConnection(url);
    try {
      await new Promise<void>((resolve, reject) =>
        connection.client.connect((error) => (error ? reject(error) : resolve())),
      );
      await connection.run(statement(SETTINGS));
      await connection.run(statement(access === "read" ? "START TRANSACTION READ ONLY" : STRICT));
    } catch (error) {
      connection.destroy();
      throw error;
    }
    return connection;
  }

  async run(query: Statement): Promise<CellRow[]> {
    const { rows, definitions } = await this.query(query);
    return rows.map(decoder(definitions));
  }

  async *stream({ text, values }: Statement): AsyncGenerator<CellRow[]> {
    const rows: CellRow[] = [];
    let [bytes, decode] = [0, decoder([])];
    this.isBusy = true;
    this.client
      .execute(text, bindable(values))
      .on("fields", (definitions: Definition[]) => (decode = decoder(definitions)))
      .on("result", (row: CellRow) => {
        rows.push(decode(row));
        if ((bytes += rowBytes(row)) < CHUNK_BYTES) return;
        this.client.pause();
        this.wake();
      })
      .on("error", (error) => this.fail(error))
      .on("end", () => ((this.isBusy = false), this.wake()));
    while (this.isBusy || rows.length > 0 || this.failure) {
      if (this.isBusy && bytes < CHUNK_BYTES && !this.failure)
        await new Promise<void>((resolve) => (this.wake = resolve));
      if (this.failure) throw this.failure;
      const taken = rows.splice(0);
      bytes = 0;
      this.client.resume();
      yield taken;
    }
  }

  async describe({ text, values }: Statement): Promise<DatabaseColumn[]> {
    return (await this.query({ text: `SELECT * FROM ${text} LIMIT 0`, values })).definitions.map(columnOf);
  }

  async estimateBytes({ text, values }: Statement): Promise<number> {
    // Explaining a view takes a right that reading it does not.
    const explained = await this.query({ text: `EXPLAIN ${text}`, values }).catch(() => undefined);
    const place = explained?.definitions.findIndex(({ name }) => name === "rows") ?? -1;
    return BYTES_A_ROW * Math.max(0, ...(explained?.rows ?? []).map((row) => Number(row[place]) || 0));
  }

  async hasTable(name: readonly string[]): Promise<boolean> {
    return (await this.engineOf(name)) !== undefined;
  }

  async requireTransactions(name: readonly string[]): Promise<void> {
    const [engine, hasTransactions] = (await this.engineOf(name)) ?? [];
    if (hasTransactions !== "NO") return;
    throw new FlintsetError(
      "UNSUPPORTED_FEATURE.TABLE_OPERATION",
      `a failed write to the ${engine} table '${name.join(".")}' could not be undone`,
      {
        advice: "Change its engine to InnoDB.",
      },
    );
  }

  async close(): Promise<void> {
    if (!this.isBusy && !this.failure) await new Promise<void>((resolve) => this.client.end(resolve));
    this.destroy();
    // The server does not notice that a client has gone until it has something to send.
    if (this.isBusy) await this.kill().catch(() => {});
  }

  private destroy(): void {
    this.client.destroy();
    // The driver only half closes its socket, and so would wait for the rest of a result.
    this.client.stream.destroy();
  }

  private async kill(): Promise<void> {
    const other = await MysqlConnection.open(this.url, "read");
    await other.run(statement(`KILL ${this.client.threadId}`)).finally(() => other.close());
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.wake();
  }

  private async engineOf(name: readonly string[]): Promise<CellRow | undefined> {
    const text = `SELECT t.engine, e.transactions FROM information_schema.tables t LEFT JOIN information_schema.engines e
      ON e.engine = t.engine WHERE t.table_schema = coalesce(?, database()) AND t.table_name = ?`;
    return (await this.run(statement(text, name.at(-2) ?? null, name.at(-1)!)))[0];
  }

  private query({ text, values }: Statement): Promise<{ rows: CellRow[]; definitions: Definition[] }> {
    this.isBusy = true;
    return new Promise((resolve, reject) => {
      const done: Callback = (error, rows, definitions = []) => {
        this.isBusy = false;
        if (error) reject(error);
        else resolve({ rows: Array.isArray(rows) ? rows : [], definitions });
      };
      // Not every statement can be prepared.
      if (values.length === 0) this.client.query(text, done);
      else this.client.execute(text, bindable(values), done);
    });
  }
}
