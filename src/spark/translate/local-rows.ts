import { toArrowTable } from "../../io/arrow/to-arrow.js";
import type { Attribute } from "../../plan/expression.js";
import type { Values } from "../../plan/plan.js";
import { vectorOf } from "../../runtime/columns/datum.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { Relation } from "../protocol/codec.js";
import { alias, cast, columnOf, nameOf, select } from "./terms.js";
import { withDistinctNames } from "./types.js";

export function batchOfValues({ rows, output }: Values): Batch {
  return {
    length: rows.length,
    columns: output.map(({ type }, at) =>
      vectorOf(
        type,
        rows.map((row) => row[at]),
      ),
    ),
  };
}

/** Rows that travel inside the plan, as Arrow. */
export async function localRelation(output: readonly Attribute[], batches: readonly Batch[]): Promise<Relation> {
  const count = batches.reduce((sum, batch) => sum + batch.length, 0);
  if (output.length === 0) return select({ range: { start: 0n, end: BigInt(count), step: 1n, num_partitions: 1 } }, []);
  const fields = output.map((attribute) => ({
    name: nameOf(attribute),
    type: withDistinctNames(attribute.type),
    nullable: attribute.nullable,
  }));
  const { tableToIPC } = await import("apache-arrow");
  const data = tableToIPC(
    await toArrowTable(
      fields,
      batches.filter(({ length }) => length > 0),
    ),
    "stream",
  );
  // Arrow does not say which units an interval has.
  return select(
    { local_relation: { data } },
    output.map((attribute) => alias(cast(columnOf(attribute), attribute.type), nameOf(attribute))),
  );
}
