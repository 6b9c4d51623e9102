import { createEngineSession } from "../../src/dataset/session.js";

function session(settings) {
  const made = createEngineSession();
  // Set directly, since these limits are far below what users may give.
  made.engine.settings = { ...made.engine.settings, ...settings };
  return made;
}

/** Sessions that take small inputs down the paths of large ones. */
export const MODES = {
  plain: () => session({ threads: 1 }),
  unoptimised: () => session({ threads: 1, optimizes: false }),
  threads: () => session({ threads: 3, parallelBytes: 0 }),
  spilling: () => session({ threads: 1, memoryLimit: 8000 }),
  "threads and spilling": () => session({ threads: 2, parallelBytes: 0, memoryLimit: 8000 }),
};

/** Rows in shared memory, which workers can read, in a number of partitions. */
export function cachedRows(session, rows, ddl, partitions = 3) {
  return session.parallelize(rows, partitions, ddl).cache();
}

const text = (row) =>
  JSON.stringify(row, (_, value) => (typeof value === "bigint" || Number.isNaN(value) ? String(value) : value));

export function inAnyOrder(rows) {
  return rows.map(text).sort();
}
