import { makeVector } from "../columns/vector.js";
import { buildJoinTable, type JoinTable, OPEN_SIEVE } from "../operators/join-table.js";
import { loadAll } from "../spill/stored.js";
import type { MemorySpec } from "./memory-splits.js";

/** A copied or cloned object has a hidden class of its own, and a loop that meets a new class is compiled again. */
function inOneShape(table: JoinTable): JoinTable {
  const { length, heads, next, base, multiplier, shift, isUnique, isExact, isDense, isHashed, keySieves } = table;
  return {
    length,
    columns: Array.from(table.columns, (column) => makeVector(column.length, column)),
    heads,
    next,
    base,
    multiplier,
    shift,
    isUnique,
    isExact,
    isDense,
    isHashed,
    sieve: OPEN_SIEVE,
    keySieves,
  };
}

/** Each join comes as a table, or as the rows from which this task builds its own part of one. */
export async function tablesOf(joins: readonly (JoinTable | MemorySpec)[], mayHash = false): Promise<JoinTable[]> {
  const tables: JoinTable[] = [];
  for (const join of joins)
    tables.push(
      "heads" in join
        ? inOneShape(join)
        : buildJoinTable(await loadAll(join.batches, join.types), join.types, { isShared: false, mayHash }),
    );
  return tables;
}
