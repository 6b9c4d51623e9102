import { vectorOf } from "../columns/datum.js";
import type { Split } from "../source.js";
import { evenCut, memorySplit } from "./memory-splits.js";
import type { Step } from "./program.js";

export function valuesSplits({ rows, types, partitions }: Extract<Step, { kind: "values" }>): Split[] {
  return Array.from({ length: partitions }, (_, index) => {
    const own = rows.slice(evenCut(rows.length, partitions, index), evenCut(rows.length, partitions, index + 1));
    const columns = types.map((type, column) =>
      vectorOf(
        type,
        own.map((row) => row[column]),
      ),
    );
    return memorySplit([{ length: own.length, columns }], types);
  });
}
