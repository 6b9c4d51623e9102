import { crossSets, cubeOf, type KeySets, requireFewSets, rollupOf } from "../../analyzer/grouping-sets.js";
import type { Syntax } from "../../plan/syntax.js";
import type { Select } from "../query.js";
import type { Cursor } from "./cursor.js";

/** What follows GROUP. */
export function readGroupBy(cursor: Cursor): Pick<Select, "groupBy" | "groupingSets"> {
  cursor.expect("BY");
  const groupBy: Syntax[] = [];
  let hasSets = false;
  const items = cursor.list((): KeySets => {
    const sets = readSets(cursor, groupBy);
    hasSets ||= sets !== undefined;
    return sets ?? [[groupBy.push(cursor.expression()) - 1]];
  });
  if (hasSets) return { groupBy, groupingSets: items.reduce(crossSets) };
  if (cursor.accept("WITH", "ROLLUP")) return { groupBy, groupingSets: rollupOf(items.flat()) };
  if (cursor.accept("WITH", "CUBE")) return { groupBy, groupingSets: cubeOf(items.flat()) };
  return cursor.at("GROUPING", "SETS") ? { groupBy, groupingSets: readSets(cursor, groupBy) } : { groupBy };
}

/** A ROLLUP, a CUBE or GROUPING SETS, if one comes next. It adds the expressions that it reads to `keys`. */
function readSets(cursor: Cursor, keys: Syntax[]): KeySets | undefined {
  if (cursor.accept("GROUPING", "SETS")) {
    const readItem = (): KeySets => cursor.nested(() => readSets(cursor, keys)) ?? [readSet(cursor, keys)];
    const sets = cursor.bracketed(() => cursor.list(readItem)).flat();
    requireFewSets(sets.length);
    return sets;
  }
  const word = cursor.peek(1).key === "(" && cursor.acceptOneOf("ROLLUP", "CUBE");
  if (!word) return undefined;
  const parts = cursor.bracketed(() =>
    cursor.list(() => {
      if (!cursor.at("(", ")")) return readSet(cursor, keys);
      throw cursor.error("EMPTY_IN_GROUPING_SET", `${word} holds an empty set`, "Remove it.");
    }),
  );
  return word === "CUBE" ? cubeOf(parts) : rollupOf(parts);
}

function readSet(cursor: Cursor, keys: Syntax[]): number[] {
  if (cursor.accept("(", ")")) return [];
  const written = cursor.expression();
  return (written.kind === "call" && written.isTuple ? written.args : [written]).map((key) => keys.push(key) - 1);
}
