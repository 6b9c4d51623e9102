import { type Attribute, type Expression, referencesOf } from "../../plan/expression.js";
import { filterNode, joinNode } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { idsOf } from "../../plan/traverse.js";
import { equality } from "../conditions.js";
import { estimateRows } from "../estimates/cardinality.js";
import { pushDownFilters } from "../push-down-filters.js";
import type { Attachment, JoinGraph } from "./join-graph.js";
import { equatedColumns } from "./keys.js";

/** Some of a graph's inputs, joined. */
interface Part {
  readonly plan: Plan;
  readonly ids: ReadonlySet<number>;
}

/** A join that could be made next. */
interface Move {
  readonly join: Join;
  readonly left: Part;
  readonly right: Part | Attachment;
  readonly cost: number;
}

function partOf(plan: Plan): Part {
  return { plan, ids: idsOf(plan.output) };
}

function isCovered(condition: Expression, left: ReadonlySet<number>, right = left): boolean {
  return referencesOf(condition).every(({ id }) => left.has(id) || right.has(id));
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

/** Joins a graph's inputs a pair at a time. */
class GreedyOrder {
  private readonly classes: readonly Attribute[][];
  private pending: readonly Expression[];
  private parts: readonly Part[];
  private attachments: readonly Attachment[];
  private readonly moves = new Map<Part, Map<Part | Attachment, Move | undefined>>();

  constructor(
    graph: JoinGraph,
    private readonly cost: (join: Join) => number,
  ) {
    const { classes, others } = findEqualColumns(graph);
    const withinInputs = graph.inputs.flatMap((input) => {
      const ids = idsOf(input.output);
      return classes.flatMap((members) => {
        const [first, ...rest] = members.filter(({ id }) => ids.has(id));
        return rest.map((column) => equality(first, column));
      });
    });
    this.classes = classes;
    this.pending = [...others, ...withinInputs];
    this.attachments = graph.attachments;
    this.parts = graph.inputs.map((input) => this.settle(input));
  }

  run(): Plan {
    while (this.parts.length + this.attachments.length > 1) {
      const { join, left, right } = this.cheapest(false) ?? this.cheapest(true)!;
      if ("type" in right) this.attachments = this.attachments.filter((attachment) => attachment !== right);
      else this.pending = this.pending.filter((condition) => !join.conditions.includes(condition));
      this.parts = this.parts
        .filter((part) => part !== right)
        .map((part) => (part === left ? this.settle(join) : part));
    }
    return this.parts[0].plan;
  }

  /** Applies each condition as soon as its columns are there. */
  private settle(plan: Plan): Part {
    const ids = idsOf(plan.output);
    const ready = this.pending.filter((condition) => isCovered(condition, ids));
    this.pending = this.pending.filter((condition) => !ready.includes(condition));
    return partOf(ready.length > 0 ? pushDownFilters(filterNode(plan, ready)) : plan);
  }

  /** Of equal moves, it takes the one that was written first. */
  private cheapest(mayCross: boolean): Move | undefined {
    let best: Move | undefined;
    this.parts.forEach((left, index) => {
      const known = this.moves.get(left) ?? new Map<Part | Attachment, Move | undefined>();
      this.moves.set(left, known);
      for (const right of [...this.parts.slice(index + 1), ...this.attachments]) {
        if (!known.has(right)) known.set(right, this.move(left, right, false));
        const move = mayCross ? this.move(left, right, true) : known.get(right);
        if (move && (best === undefined || move.cost < best.cost)) best = move;
      }
    });
    return best;
  }

  private move(left: Part, right: Part | Attachment, mayCross: boolean): Move | undefined {
    const join = "type" in right ? this.attach(left, right) : this.pair(left, right, mayCross);
    return join && { join, left, right, cost: this.cost(join) };
  }

  private attach(left: Part, { type, plan, conditions }: Attachment): Join | undefined {
    const ids = idsOf(plan.output);
    return conditions.every((condition) => isCovered(condition, left.ids, ids))
      ? joinNode(type, left.plan, plan, conditions)
      : undefined;
  }

  private pair(left: Part, right: Part, mayCross: boolean): Join | undefined {
    const keys = this.classes.flatMap((members) => {
      const [ours, theirs] = [left, right].map((part) => members.find(({ id }) => part.ids.has(id)));
      return ours && theirs ? [equality(ours, theirs)] : [];
    });
    const conditions = [...keys, ...this.pending.filter((condition) => isCovered(condition, left.ids, right.ids))];
    return mayCross || conditions.length > 0 ? joinNode("inner", left.plan, right.plan, conditions) : undefined;
  }
}

/** Makes the cheapest join that has a condition, again and again. It makes a cross join only when there is no other. */
export function joinGreedily(graph: JoinGraph, cost: (join: Join) => number): Plan {
  return new GreedyOrder(graph, cost).run();
}
