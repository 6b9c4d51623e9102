import { type Attribute, type Expression, referencesOf } from "../../plan/expression.js";
import { filterNode, joinNode } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { idsOf } from "../../plan/traverse.js";
import { equality } from "../conditions.js";
import { estimateRows } from "../estimates/cardinality.js";
import { filtered } from "../push-down-filters.js";
import type { Attachment, JoinGraph } from "./join-graph.js";
import { equatedColumns } from "./keys.js";

/** Some of a graph's inputs, joined, with every condition applied that reads only them. */
export interface Part {
  readonly plan: Plan;
  readonly ids: ReadonlySet<number>;
  /** Of its last join, and of all its joins. */
  readonly lastCost: number;
  readonly totalCost: number;
}

function reads(condition: Expression, first: ReadonlySet<number>, second = first): boolean {
  return referencesOf(condition).every(({ id }) => first.has(id) || second.has(id));
}

/** Sets of columns that are all equal, so that any two can be a key; and the conditions that say something else. */
function findEqualColumns({ inputs, conditions }: JoinGraph): { classes: Attribute[][]; others: Expression[] } {
  // Columns of larger tables come first and are chosen as keys: those are streamed, and can look a key up early.
  const columns = inputs
    .toSorted((a, b) => (estimateRows(b) ?? 0) - (estimateRows(a) ?? 0))
    .flatMap((input) => input.output);
  const classOf = new Map(columns.map(({ id }) => [id, id]));
  const others = conditions.filter((condition) => {
    const pair = equatedColumns(condition);
    if (pair === undefined || pair[0].id === pair[1].id || !pair.every(({ id }) => classOf.has(id))) return true;
    const [kept, merged] = pair.map(({ id }) => classOf.get(id)!);
    for (const [id, known] of classOf) if (known === merged) classOf.set(id, kept);
    return false;
  });
  const classes = [...new Set(classOf.values())].map((known) => columns.filter(({ id }) => classOf.get(id) === known));
  return { classes: classes.filter((members) => members.length > 1), others };
}

/** Puts a graph together again, in whatever order a search asks for. */
export class PartJoiner {
  readonly inputs: readonly Part[];
  readonly attachments: readonly Attachment[];
  private readonly classes: readonly Attribute[][];
  private readonly conditions: readonly Expression[];

  constructor(
    graph: JoinGraph,
    private readonly cost: (join: Join) => number,
  ) {
    ({ classes: this.classes, others: this.conditions } = findEqualColumns(graph));
    this.attachments = graph.attachments;
    this.inputs = graph.inputs.map((input) => {
      const ids = idsOf(input.output);
      const equalities = this.classes.flatMap((members) => {
        const [first, ...rest] = members.filter(({ id }) => ids.has(id));
        return rest.map((column) => equality(first, column));
      });
      const own = this.conditions.filter((condition) => reads(condition, ids));
      return { plan: filtered(input, [...own, ...equalities]), ids, lastCost: 0, totalCost: 0 };
    });
  }

  /** Undefined where an attachment lacks its columns, or where two parts have no condition and may not be crossed. */
  join(left: Part, right: Part | Attachment, mayCross = false): Part | undefined {
    return "type" in right ? this.attach(left, right) : this.pair(left, right, mayCross);
  }

  private attach(left: Part, { type, plan, conditions }: Attachment): Part | undefined {
    const ids = idsOf(plan.output);
    if (!conditions.every((condition) => reads(condition, left.ids, ids))) return undefined;
    const after = this.conditions.filter((condition) => reads(condition, left.ids, ids) && !reads(condition, left.ids));
    return this.partOf(joinNode(type, left.plan, plan, conditions), left.totalCost, after);
  }

  private pair(left: Part, right: Part, mayCross: boolean): Part | undefined {
    const keys = this.classes.flatMap((members) => {
      const [ours, theirs] = [left, right].map((part) => members.find(({ id }) => part.ids.has(id)));
      return ours && theirs ? [equality(ours, theirs)] : [];
    });
    const spanning = this.conditions.filter(
      (condition) =>
        reads(condition, left.ids, right.ids) && !reads(condition, left.ids) && !reads(condition, right.ids),
    );
    if (!mayCross && keys.length + spanning.length === 0) return undefined;
    return this.partOf(
      joinNode("inner", left.plan, right.plan, [...keys, ...spanning]),
      left.totalCost + right.totalCost,
    );
  }

  private partOf(join: Join, costBelow: number, after: readonly Expression[] = []): Part {
    const lastCost = this.cost(join);
    return { plan: filterNode(join, after), ids: idsOf(join.output), lastCost, totalCost: costBelow + lastCost };
  }
}
