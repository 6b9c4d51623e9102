import type { KeySets } from "../analyzer/grouping-sets.js";
import { select } from "../analyzer/select.js";
import { aliased, callSyntax, type Syntax } from "../plan/syntax.js";
import type { ActionOptions } from "../query/result.js";
import { FlintsetError } from "../runtime/errors.js";
import { type ArgumentReader } from "./arguments.js";
import type { DatasetNode } from "./dataset.js";
import { OpenPivotNode, PivotedNode, pivotValue } from "./pivoted-dataset.js";

/** What `groupBy`, `rollup` and `cube` return. */
export class GroupedNode {
  constructor(
    private readonly input: DatasetNode,
    private readonly keys: readonly Syntax[],
    private readonly groupingSets?: KeySets,
  ) {}

  agg(...aggregates: unknown[]): DatasetNode {
    return this.selecting((read) => read.expressions(aggregates));
  }

  count(): DatasetNode {
    return this.selecting(() => [aliased(callSyntax("count"), "count")]);
  }

  pivot(column: unknown, values?: readonly unknown[] | ActionOptions): PivotedNode | OpenPivotNode {
    const { input, keys } = this;
    const columns = input.reading((_, read) => read.columns([column]));
    if (this.groupingSets) {
      throw new FlintsetError("UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY", "pivot follows rollup or cube", {
        advice: "Call it after groupBy.",
      });
    }
    if (columns.length !== 1) {
      throw new FlintsetError("NOT_COLUMN_OR_STR", `pivot is given ${columns.length} columns`, {
        advice: "Give one, which may be a struct.",
      });
    }
    if (Array.isArray(values)) return new PivotedNode(input, keys, columns[0], values.map(pivotValue));
    return new OpenPivotNode(input, keys, columns[0], values as ActionOptions | undefined);
  }

  private selecting(aggregates: (read: ArgumentReader) => Syntax[]): DatasetNode {
    const { keys, groupingSets } = this;
    return this.input.derive((context, read) =>
      select(context, read.relation, { items: [...keys, ...aggregates(read)], groupBy: keys, groupingSets }),
    );
  }
}
