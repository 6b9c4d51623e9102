import { isMovable } from "../../expressions/properties.js";
import { type Attribute, type Expression, newAttribute, substitute } from "../../plan/expression.js";
import { orNull } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { renamed, type Renaming } from "./rename-in-scans.js";

/** The right side of a left, semi or anti join. It can be joined to any rows that have the columns its conditions read. */
export interface Attachment {
  readonly type: Join["type"];
  readonly plan: Plan;
  readonly conditions: readonly Expression[];
}

/** A tree of joins, taken apart. No two of its inputs share a column id. */
export interface JoinGraph {
  /** The inputs of its inner joins, as they were written. */
  readonly inputs: readonly Plan[];
  readonly attachments: readonly Attachment[];
  /** What its result's rows all meet. */
  readonly conditions: readonly Expression[];
  /** For each id of the tree's output, the input's column that gives it. */
  readonly columns: ReadonlyMap<number, Attribute>;
}

/** Whether it is a join that may run at any point among others, since its conditions are harmless on any pair of rows. */
function isFreeJoin(plan: Plan): plan is Join {
  return plan.kind === "join" && plan.type !== "right" && plan.type !== "full" && plan.conditions.every(isMovable);
}

function copiesColumns(plan: Plan): boolean {
  return plan.kind === "project" && plan.columns.every(({ expression }) => expression.kind === "attribute");
}

/** Whether the node is a join that can be taken apart, or one of the harmless nodes above such a join. */
export function isInGraph(plan: Plan): boolean {
  if (plan.kind === "filter") return plan.conditions.every(isMovable) && isInGraph(plan.child);
  return plan.kind === "project" ? copiesColumns(plan) && isInGraph(plan.child) : isFreeJoin(plan);
}

export function joinGraphOf(root: Plan): JoinGraph {
  const [inputs, attachments, conditions]: [Plan[], Attachment[], Expression[]] = [[], [], []];
  const taken = new Set<number>();
  const over = (columns: Renaming, written: readonly Expression[]): Expression[] =>
    written.map((condition) => substitute(condition, columns));

  // A table that is joined twice has the same ids both times, which a projection between may have hidden.
  const claim = (plan: Plan): [Plan, Renaming] => {
    if (plan.kind === "project" && copiesColumns(plan)) {
      const [child, columns] = claim(plan.child);
      return [
        child,
        new Map(
          plan.columns.map(({ attribute, expression }) => [attribute.id, substitute(expression, columns) as Attribute]),
        ),
      ];
    }
    const clashes = plan.output.some(({ id }) => taken.has(id));
    const columns = new Map(plan.output.map((column) => [column.id, clashes ? newAttribute(column) : column]));
    for (const { id } of columns.values()) taken.add(id);
    return [clashes ? renamed(plan, columns) : plan, columns];
  };

  const visit = (plan: Plan): Renaming => {
    if (isFreeJoin(plan)) {
      const left = visit(plan.left);
      const [attached, right] = plan.type === "inner" ? [undefined, visit(plan.right)] : claim(plan.right);
      const padded = [...right].map(([id, column]) => [id, plan.type === "left" ? orNull(column) : column] as const);
      const own = over(new Map([...left, ...right]), plan.conditions);
      if (attached) attachments.push({ type: plan.type, plan: attached, conditions: own });
      else conditions.push(...own);
      return plan.type === "semi" || plan.type === "anti" ? left : new Map([...left, ...padded]);
    }
    if (plan.kind === "filter" && isInGraph(plan)) {
      const columns = visit(plan.child);
      conditions.push(...over(columns, plan.conditions));
      return columns;
    }
    if (plan.kind === "project" && isInGraph(plan)) {
      const columns = visit(plan.child);
      return new Map(
        plan.columns.map(({ attribute, expression }) => [attribute.id, substitute(expression, columns) as Attribute]),
      );
    }
    const [input, columns] = claim(plan);
    inputs.push(input);
    return columns;
  };

  return { columns: visit(root), inputs, attachments, conditions };
}
