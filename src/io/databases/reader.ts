import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { type Batch, BATCH_ROWS } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import type { SplitReader } from "../../runtime/source.js";
import type { Address } from "./address.js";
import { connect, databaseError } from "./connect.js";
import type { CellRow, Statement } from "./dialect.js";
import { type CellContext, cellReader } from "./from-cells.js";

export interface DatabaseSplit extends CellContext {
  readonly address: Address;
  readonly query: Statement;
  readonly fields: readonly Field[];
  /** Where each field is in the query's rows. */
  readonly places: readonly number[];
}

/** The engine looks for an abort between batches, so it gets an empty one this often while the server is silent. */
const HEARTBEAT_MILLISECONDS = 100;

export const reader: SplitReader<DatabaseSplit> = { module: import.meta.url, read };

async function* read(split: DatabaseSplit): AsyncGenerator<Batch> {
  const { address, query, fields, places } = split;
  const builders = fields.map(({ type }) => new ColumnBuilder(type));
  const readers = fields.map((field) => cellReader(field, split));
  const batchOf = (rows: readonly CellRow[]): Batch => ({
    length: rows.length,
    columns: builders.map((builder, index) => {
      const [append, place] = [readers[index], places[index]];
      builder.clear();
      for (const row of rows) append(builder, row[place]);
      return builder.view();
    }),
  });
  const connection = await connect(address, "read");
  try {
    const chunks = connection.stream(query);
    for (;;) {
      const coming = Promise.resolve(chunks.next());
      let next: IteratorResult<CellRow[]> | undefined;
      while ((next = await orHeartbeat(coming)) === undefined) yield batchOf([]);
      if (next.done) return;
      for (let at = 0; at < next.value.length; at += BATCH_ROWS) yield batchOf(next.value.slice(at, at + BATCH_ROWS));
    }
  } catch (error) {
    throw databaseError(error, address);
  } finally {
    await connection.close();
  }
}

function orHeartbeat<Result>(coming: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, HEARTBEAT_MILLISECONDS, undefined);
    coming.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
