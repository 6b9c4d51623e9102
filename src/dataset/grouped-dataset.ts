import { select } from "../analyzer/select.js";
import { callSyntax, type Syntax } from "../plan/syntax.js";
import { aliased } from "./arguments.js";
import type { DatasetNode } from "./dataset.js";

/** What `groupBy` returns. */
export class GroupedNode {
  constructor(private readonly input: DatasetNode, private readonly keys: readonly Syntax[]) {}

  agg(...aggregates: unknown[]): DatasetNode {
    return this.input.derive((context, read) => {
      return select(context, read.relation, { items: [...this.keys, ...read.expressions(aggregates)], groupBy: this.keys });
    });
  }

  count(): DatasetNode {
    return this.input.derive((context, { relation }) => {
      return select(context, relation, { items: [...this.keys, aliased(callSyntax("count"), "count")], groupBy: this.keys });
    });
  }
}
