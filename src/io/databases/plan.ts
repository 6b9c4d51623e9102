import { isNested } from "../../runtime/data-type.js";
import type { ScanRequest, Split } from "../../runtime/source.js";
import type { Address } from "./address.js";
import { Conditions } from "./conditions.js";
import { dialectOf, withConnection } from "./connect.js";
import { type DatabaseColumn, type Statement } from "./dialect.js";
import { cutsBetween, keyType } from "./key-ranges.js";
import type { DatabaseInput, DatabaseOptions } from "./options.js";
import { type DatabaseSplit, reader } from "./reader.js";
import { findColumn, placeOf, queryOf, relationOf } from "./relation.js";

const DEFAULT_PARTITIONS = 8;
/** A range claims at least this size, so that it gets a thread: waiting on a server takes time that bytes do not show. */
const MIN_RANGE_BYTES = 4 << 20;

export function planSplits(
  address: Address,
  input: DatabaseInput,
  { partitionColumn, partitions = DEFAULT_PARTITIONS }: DatabaseOptions,
  { columns: fields, filters = [], limit, timeZone, caseSensitive }: ScanRequest,
): Promise<Split<DatabaseSplit>[]> {
  const dialect = dialectOf(address);
  const relation = relationOf(dialect, input);
  const location = placeOf(address, input);
  return withConnection(address, "read", async (connection) => {
    const described = await connection.describe(relation, input.table !== undefined);
    const find = (name: string): DatabaseColumn => findColumn(described, name, caseSensitive, location);
    const columns = fields.map(({ name }) => find(name));
    const split = (query: Statement, bytes: number, places = [...fields.keys()]): Split<DatabaseSplit> => ({
      reader,
      bytes,
      spec: { address, query, fields, places, timeZone, caseSensitive, location },
    });
    const filtered = (): Conditions => {
      const conditions = new Conditions(dialect, relation);
      for (const filter of filters) conditions.addFilter(filter, find(filter.column.name), timeZone);
      return conditions;
    };
    const names = columns.map(({ name }) => dialect.quote(name));
    const list =
      names.map((name, index) => (isNested(fields[index].type) && dialect.asJson?.(name)) || name).join(", ") || "1";
    const whole = filtered().select(list, Number.isSafeInteger(limit) ? ` LIMIT ${limit}` : "");
    const bytes = await connection.estimateBytes(whole);

    if (partitionColumn === undefined && dialect.dropsInnerOrder && /\border\s+by\b/i.test(input.query ?? "")) {
      return [
        split(
          queryOf(dialect, input),
          bytes,
          columns.map((column) => described.indexOf(column)),
        ),
      ];
    }
    if (partitionColumn === undefined) return [split(whole, bytes)];
    const key = find(partitionColumn);
    const type = keyType(key, location);
    if (limit !== undefined) return [split(whole, bytes)];
    const name = dialect.quote(key.name);
    const [ends] = await connection.run(filtered().select(`min(${name}), max(${name})`));
    const cuts = cutsBetween(ends, type, partitions);
    return [...cuts, undefined].map((high, index) => {
      const conditions = filtered();
      conditions.addRange(key.name, type, cuts[index - 1], high);
      return split(conditions.select(list), Math.max(MIN_RANGE_BYTES, bytes / (cuts.length + 1)));
    });
  });
}
