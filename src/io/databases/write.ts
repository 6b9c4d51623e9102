import type { Batch } from "../../runtime/columns/vector.js";
import { type Field, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { Progress } from "../../runtime/execution/progress.js";
import { aborted } from "../../runtime/execution/task.js";
import type { WrittenQuery } from "../write/write-table.js";
import { type Address, type DatabaseUrl, parseAddress } from "./address.js";
import { connect, databaseError, dialectOf, withConnection } from "./connect.js";
import {
  type Cell,
  CHUNK_BYTES,
  type Connection,
  type Dialect,
  rowBytes,
  statement,
  type Statement,
} from "./dialect.js";
import { checkWrite, type DatabaseWriteOptions, nameParts, type TableName } from "./options.js";
import { findColumn, placeOf, quoteName } from "./relation.js";
import { type CellWriter, cellWriter } from "./stored-values.js";

const VALUES_A_STATEMENT = 4000;

/** Writes all of the rows or, after any failure, none. */
export async function writeDatabase(
  query: WrittenQuery,
  url: DatabaseUrl,
  table: TableName,
  options: DatabaseWriteOptions,
): Promise<void> {
  const address = parseAddress(url);
  checkWrite(table, options);
  const { mode = "error" } = options;
  const { fields, timeZone } = query;
  let { signal } = options;
  const [dialect, name, location] = [dialectOf(address), nameParts(table), placeOf(address, { table })];
  const definitions = definitionsOf(fields, dialect);
  const connection = await connect(address, "write");
  // The query's errors and the user's own pass as they are.
  const attempt = <Result>(action: (connection: Connection) => Promise<Result>): Promise<Result> =>
    untilAborted(() => action(connection).catch((error) => Promise.reject(databaseError(error, address))), signal);
  const run = (next: Statement): Promise<unknown> => attempt((open) => open.run(next));
  let undo: string | undefined;
  try {
    const exists = await attempt((open) => open.hasTable(name));
    if (exists && mode === "ignore") return;
    if (exists && mode === "error") {
      const advice = 'Set mode to "overwrite", "append" or "ignore".';
      throw new FlintsetError("TABLE_OR_VIEW_ALREADY_EXISTS", "the table exists already", { location, advice });
    }
    if (exists) await attempt(async (open) => open.requireTransactions?.(name));
    const stored = exists && (await attempt((open) => open.describe(statement(quoteName(dialect, name)), true)));
    const targets = stored ? fields.map((field) => findColumn(stored, field.name, false, location)) : fields;
    const columns = targets.map((target) => dialect.quote(target.name)).join(", ");
    const steps = dialect.loadSteps({
      name,
      columns,
      definitions: exists ? undefined : definitions,
      clears: exists && mode === "overwrite",
    });
    undo = steps.undo;
    for (const text of steps.before) await run(statement(text));
    const writers = fields.map((field, index) => cellWriter(field, targets[index], dialect, timeZone, location));
    for await (const values of valueRuns(query.run(signal, options.onProgress), writers)) {
      await run({
        text: `INSERT INTO ${steps.insertInto} (${columns}) VALUES ${tuples(values.length, fields.length, dialect)}`,
        values,
      });
    }
    if (signal?.aborted) throw aborted(signal.reason);
    // An abort from here on could not say whether the rows were kept, so it is not heeded.
    signal = undefined;
    for (const text of steps.after) await run(statement(text));
    undo = undefined;
  } finally {
    await connection.close();
    if (undo !== undefined) await tidy(address, undo);
  }
}

function definitionsOf(fields: readonly Field[], dialect: Dialect): string {
  if (fields.length === 0)
    throw new FlintsetError("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", "there are no columns to write");
  const definitions = fields.map(({ name, type, nullable }) => {
    const stored = dialect.columnType(type);
    if (stored !== undefined) return `${dialect.quote(name)} ${stored} ${nullable ? "NULL" : "NOT NULL"}`;
    const problem = `${dialect.name} cannot hold column '${name}' of type ${typeName(type)}`;
    throw new FlintsetError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", problem, {
      advice: "Cast it to a string or a number.",
    });
  });
  return definitions.join(", ");
}

/** The values of whole rows, enough at a time for one statement. */
async function* valueRuns(
  rows: AsyncIterable<Progress<Batch>>,
  writers: readonly CellWriter[],
): AsyncGenerator<Cell[]> {
  let [values, bytes]: [Cell[], number] = [[], 0];
  for await (const { pieces } of rows) {
    for (const { length, columns } of pieces.map(({ batch }) => batch)) {
      for (let row = 0; row < length; row++) {
        const cells = writers.map((write, index) => write(columns[index], row));
        values.push(...cells);
        bytes += rowBytes(cells);
        if (values.length < VALUES_A_STATEMENT && bytes < CHUNK_BYTES) continue;
        yield values;
        [values, bytes] = [[], 0];
      }
    }
  }
  if (values.length > 0) yield values;
}

function tuples(count: number, width: number, dialect: Dialect): string {
  let text = "(";
  for (let at = 1; at <= count; at++)
    text += dialect.placeholder(at) + (at === count ? ")" : at % width === 0 ? "), (" : ", ");
  return text;
}

function untilAborted<Result>(start: () => Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(aborted(signal?.reason));
    if (signal?.aborted) return abort();
    signal?.addEventListener("abort", abort);
    start()
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}

/** The failure that led here is the one to report. */
async function tidy(address: Address, undo: string): Promise<void> {
  await withConnection(address, "write", (connection) => connection.run(statement(undo))).catch(() => {});
}
