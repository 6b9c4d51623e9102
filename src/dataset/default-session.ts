import type { Session } from "../../types/session.js";
import { checkRunOptions } from "../query/run-options.js";
import { FlintsetError } from "../runtime/errors.js";
import { createEngineSession, currentSession, type SessionNode } from "./session.js";

/** The settings of a session. */
export interface SessionOptions {
  /** The most threads that a query uses. It is the number of cores unless given. */
  readonly threads?: number;
  /** The zone of timestamps that name none: an IANA name or an offset. It is UTC unless given. */
  readonly timeZone?: string;
  /** Whether names in SQL and in file headers must match in case. They need not unless this is set. */
  readonly caseSensitive?: boolean;
  /** The memory that a query may hold, in bytes or as text such as `"512MB"`. Rows past it spill to a temporary folder. */
  readonly memoryLimit?: number | string;
}

/** A session with its own settings, views and functions. It has the same members as the package: `read`, `sql` and so on. */
export function createSession({
  threads,
  timeZone,
  caseSensitive,
  memoryLimit,
  ...others
}: SessionOptions = {}): Session {
  for (const name of Object.keys(others)) {
    throw new FlintsetError("INVALID_OPTIONS", `a session has no option '${name}'`, {
      advice: "Its options are threads, timeZone, caseSensitive and memoryLimit.",
    });
  }
  return createEngineSession({ timeZone, caseSensitive, ...checkRunOptions({ threads, memoryLimit }) }) as never;
}

/** Looks the session up at each call, since a query's body has its own. */
function forward<Member>(pick: (session: SessionNode) => (...args: never[]) => unknown): Member {
  return ((...args: never[]) => pick(currentSession())(...args)) as Member;
}

/** Ways to read files. */
export const read: Session["read"] = {
  csv: forward((session) => session.read.csv),
  json: forward((session) => session.read.json),
  parquet: forward((session) => session.read.parquet),
  arrow: forward((session) => session.read.arrow),
  avro: forward((session) => session.read.avro),
  database: forward((session) => session.read.database),
  source: forward((session) => session.read.source),
  infer: forward((session) => session.read.infer),
};

/** A Dataset of rows, which are checked against the schema when they are read. */
export const fromRows: Session["fromRows"] = forward((session) => session.fromRows);

/** A Dataset of tuples. Without a schema its columns are `_1`, `_2` and so on, which `toDF` can rename. */
export const fromTuples: Session["fromTuples"] = forward((session) => session.fromTuples);

/** A Dataset of items in a number of partitions. Items that are not objects go in a column called `value`. */
export const parallelize: Session["parallelize"] = forward((session) => session.parallelize);

/** A Dataset of an Arrow Table, which is checked against the schema if one is given. */
export const fromArrow: Session["fromArrow"] = forward((session) => session.fromArrow);

/** The whole numbers from `start`, or 0, up to but not including `end`, in a column called `id`. */
export const range: Session["range"] = forward((session) => session.range);

/** A query in SQL, over the given tables and the session's views. A parameter is written `:name`, and is always a value. */
export const sql: Session["sql"] = forward((session) => session.sql);

/** A temporary view. */
export const table: Session["table"] = forward((session) => session.table);
