import { BATCH_ROWS } from "../../../runtime/columns/vector.js";
import { loadPeer } from "../../remote/peer.js";
import {
  type CellRow,
  CHUNK_BYTES,
  type Connection,
  type DatabaseColumn,
  doubleQuoted,
  rowBytes,
  statement,
  type Statement,
} from "../dialect.js";
import { columnOf, getTypeParser } from "./types.js";

/** What is used of `pg`. */
interface Client {
  connect(): Promise<void>;
  query(query: string | object): Promise<Result>;
  on(event: "error", listener: (error: Error) => void): void;
  end(): Promise<void>;
}

interface Result {
  readonly rows: CellRow[];
  readonly fields: readonly { name: string; dataTypeID: number; dataTypeModifier: number }[];
}

const CONNECT_MILLISECONDS = 30_000;
const FIRST_FETCH_ROWS = 16;
/** They fix how values are spelt. They last only for the transaction, so a pooler's other clients do not get them. */
const SETTINGS = [
  "TimeZone = 'UTC'",
  "DateStyle = 'ISO'",
  "IntervalStyle = 'iso_8601'",
  "extra_float_digits = 3",
  "bytea_output = 'hex'",
  "client_encoding = 'UTF8'",
  "cursor_tuple_fraction = 1",
];

async function openClient(connectionString: string): Promise<Client> {
  const { Client } = loadPeer<{ Client: new (config: object) => Client }>("pg", "PostgreSQL");
  const client = new Client({
    connectionString,
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    fallback_application_name: "flintset",
    types: { getTypeParser },
  });
  // A lost connection also fails the next query, which reports it.
  client.on("error", () => {});
  try {
    await client.connect();
  } catch (error) {
    await client.end();
    throw error;
  }
  return client;
}

/** A session that is in one transaction from its start. */
export class PostgresConnection implements Connection {
  private isBusy = false;
  private backend: CellRow = [];

  private constructor(
    private readonly url: string,
    private readonly client: Client,
  ) {}

  static async open(url: string, access: "read" | "write"): Promise<Connection> {
    const connection = new PostgresConnection(url, await openClient(url));
    try {
      await connection.client.query(
        [access === "read" ? "BEGIN READ ONLY" : "BEGIN", ...SETTINGS].join("; SET LOCAL "),
      );
      [connection.backend] = await connection.run(
        statement("SELECT pg_backend_pid(), current_setting('server_encoding')"),
      );
    } catch (error) {
      await connection.close();
      throw error;
    }
    return connection;
  }

  async run(query: Statement): Promise<CellRow[]> {
    return (await this.query(query)).rows;
  }

  async *stream({ text, values }: Statement): AsyncGenerator<CellRow[]> {
    await this.run({ text: `DECLARE flintset NO SCROLL CURSOR FOR ${text}`, values });
    const fetch = (count: number): Promise<CellRow[]> => this.run(statement(`FETCH ${count} FROM flintset`));
    let count = FIRST_FETCH_ROWS;
    let rows = await fetch(count);
    while (rows.length === count) {
      const bytes = rows.reduce((sum, row) => sum + rowBytes(row), 0);
      count = Math.min(BATCH_ROWS, 8 * count, Math.ceil((count * CHUNK_BYTES) / bytes));
      // The server works on the next rows while these are used. Nobody waits for them after an early stop.
      const coming = fetch(count);
      coming.catch(() => {});
      yield rows;
      rows = await coming;
    }
    yield rows;
  }

  async describe({ text, values }: Statement, isTable: boolean): Promise<DatabaseColumn[]> {
    const { fields } = await this.query({ text: `SELECT * FROM ${text} LIMIT 0`, values });
    // A query's outer join can put null in any column.
    const notNull = "SELECT attname FROM pg_attribute WHERE attrelid = $1::regclass AND attnotnull";
    const required = isTable ? (await this.run(statement(notNull, text))).flat() : [];
    return fields.map(({ name, dataTypeID, dataTypeModifier }) => ({
      ...columnOf(dataTypeID, dataTypeModifier),
      name,
      nullable: !required.includes(name),
      isUnicode: this.backend[1] === "UTF8",
    }));
  }

  async estimateBytes({ text, values }: Statement): Promise<number> {
    const [[explained]] = await this.run({ text: `EXPLAIN (FORMAT JSON) ${text}`, values });
    const [{ Plan: plan }] = JSON.parse(explained as string) as [{ Plan: Record<string, number> }];
    return plan["Plan Rows"] * plan["Plan Width"];
  }

  async hasTable(name: readonly string[]): Promise<boolean> {
    const [[found]] = await this.run(statement("SELECT to_regclass($1)", name.map(doubleQuoted).join(".")));
    return found !== null;
  }

  async close(): Promise<void> {
    // The server does not notice that a client has gone until it has something to send.
    if (this.isBusy) await this.cancel().catch(() => {});
    await this.client.end();
  }

  private async cancel(): Promise<void> {
    const other = await openClient(this.url);
    await other.query({ text: "SELECT pg_cancel_backend($1)", values: [this.backend[0]] }).finally(() => other.end());
  }

  private async query({ text, values }: Statement): Promise<Result> {
    this.isBusy = true;
    try {
      const bound = values.map((value) => (Object.is(value, -0) ? "-0" : value));
      // The extended protocol takes one statement only.
      return await this.client.query({ text, values: bound, rowMode: "array", queryMode: "extended" });
    } finally {
      this.isBusy = false;
    }
  }
}
