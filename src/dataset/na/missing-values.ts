import type { DatasetNode } from "../dataset.js";
import { dropMissing, type DropRule } from "./drop.js";
import { fillMissing, replaceValues } from "./fill.js";

/** What `ds.na` is at run time. types/ has the public signatures and their documentation. */
export class MissingValuesNode {
  constructor(private readonly input: DatasetNode) {}

  drop(rule?: DropRule, subset?: readonly string[]): DatasetNode {
    return this.input.derive((context, { relation }) => dropMissing(context, relation, rule, subset));
  }

  fill(value: unknown, subset?: readonly string[]): DatasetNode {
    return this.input.derive((context, { relation }) => fillMissing(context, relation, value, subset));
  }

  replace(columns: string | readonly string[], replacements: unknown): DatasetNode {
    return this.input.derive((context, { relation }) => replaceValues(context, relation, columns, replacements));
  }
}
