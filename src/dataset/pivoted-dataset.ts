import { limit } from "../analyzer/operations.js";
import { MAX_PIVOT_VALUES, pivot, pivotColumn } from "../analyzer/pivot.js";
import { scopeOf } from "../analyzer/scope.js";
import { select } from "../analyzer/select.js";
import { ColumnNode, toSyntax } from "../column/column.js";
import { literal } from "../plan/expression.js";
import { aliased, callSyntax, resolvedSyntax, type Syntax } from "../plan/syntax.js";
import type { ActionOptions } from "../query/result.js";
import { readDatums } from "../runtime/columns/datum.js";
import type { DatasetNode } from "./dataset.js";

/** A plain value names its column as JavaScript prints it, which is how the compiler names it too. */
export function pivotValue(value: unknown): Syntax {
  const isPlain = ["string", "number", "bigint", "boolean"].includes(typeof value);
  return isPlain ? aliased(toSyntax(value), String(value)) : toSyntax(value);
}

/** What `pivot` returns when its values are listed. */
export class PivotedNode {
  constructor(
    private readonly input: DatasetNode,
    private readonly keys: readonly Syntax[],
    private readonly column: Syntax,
    private readonly values: readonly Syntax[],
  ) {}

  agg(...aggregates: unknown[]): DatasetNode {
    const { keys, column, values } = this;
    return this.input.derive((context, read) =>
      pivot(context, read.relation, { keys, column, values, aggregates: read.expressions(aggregates) }),
    );
  }

  count(): DatasetNode {
    return this.agg(new ColumnNode(callSyntax("count")));
  }
}

/** What `pivot` returns when a query must find its values. */
export class OpenPivotNode {
  private readonly distinctValues: DatasetNode;

  constructor(
    private readonly input: DatasetNode,
    private readonly keys: readonly Syntax[],
    private readonly column: Syntax,
    private readonly options?: ActionOptions,
  ) {
    this.distinctValues = input.derive((context, { relation }) => {
      const value = resolvedSyntax(pivotColumn(context, scopeOf(relation.columns), column));
      const sorted = select(context, relation, {
        items: [aliased(value, "value")],
        distinct: true,
        orderBy: [{ kind: "name", parts: ["value"] }],
      });
      // One too many, for the pivot to refuse.
      return limit(sorted, MAX_PIVOT_VALUES + 1);
    });
  }

  async agg(...aggregates: unknown[]): Promise<DatasetNode> {
    return (await this.listed()).agg(...aggregates);
  }

  async count(): Promise<DatasetNode> {
    return (await this.listed()).count();
  }

  private async listed(): Promise<PivotedNode> {
    const [{ type }] = this.distinctValues.plan.output;
    const batches = await this.distinctValues.result().allBatches(this.options);
    const values = batches.flatMap(({ columns, length }) => readDatums(columns[0], 0, length, type));
    return new PivotedNode(
      this.input,
      this.keys,
      this.column,
      values.map((value) => resolvedSyntax(literal(value, type))),
    );
  }
}
