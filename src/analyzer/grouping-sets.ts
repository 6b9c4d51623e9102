import { composerFor } from "../expressions/apply.js";
import { printExpression } from "../expressions/print.js";
import { type AggregateCall, type Attribute, type Expression, literal, newAttribute } from "../plan/expression.js";
import { aggregateNode, isPassedOn, passOn, projectNode } from "../plan/nodes.js";
import type { Aggregate, Named, Plan } from "../plan/plan.js";
import { FlintsetError } from "../runtime/errors.js";
import { INT } from "../schema/data-types.js";
import type { Context } from "./relation.js";

/** Ways to group the same rows. Each lists positions among the grouping keys. */
export type KeySets = readonly (readonly number[])[];

/** Each row is aggregated once for each set, and each set has code of its own. */
const MAX_SETS = 4096;
/** The bits of a number that a row can hold. */
const MAX_ID_KEYS = 53;

export function requireFewSets(count: number): void {
  if (count <= MAX_SETS) return;
  throw new FlintsetError("GROUPING_SIZE_LIMIT_EXCEEDED", `a query has more than ${MAX_SETS} grouping sets`, {
    advice: "Put fewer keys in the cube, or list the sets that you need.",
  });
}

/** Each set of the one joined with each of the other. */
export function crossSets(left: KeySets, right: KeySets): KeySets {
  requireFewSets(left.length * right.length);
  return left.flatMap((first) => right.map((second) => [...first, ...second]));
}

/** All the parts, and then one fewer each time. */
export function rollupOf(parts: KeySets): KeySets {
  requireFewSets(parts.length + 1);
  return Array.from({ length: parts.length + 1 }, (_, dropped) => parts.slice(0, parts.length - dropped).flat());
}

/** Every choice among the parts. */
export function cubeOf(parts: KeySets): KeySets {
  return parts.reduce<KeySets>((sets, part) => crossSets(sets, [part, []]), [[]]);
}

/** Copies each row once for each set, with nulls for the keys that the set lacks, and groups the copies. */
export class GroupingSets {
  /** What each key is in the result. */
  readonly columns: readonly Attribute[];
  /** Keeps apart the totals and the groups of real nulls, and two sets that are alike. */
  private readonly setNumber = newAttribute({ name: "set", type: INT, nullable: false });

  constructor(
    private readonly context: Context,
    private readonly keys: readonly Named[],
    private readonly sets: KeySets,
  ) {
    this.columns = keys.map(({ attribute }) => newAttribute({ ...attribute, nullable: true }));
  }

  /** The value of `grouping` or `grouping_id`, whose arguments are the keys at these positions, or -1 for others. */
  indicator(written: AggregateCall, positions: readonly number[]): Expression {
    const all = this.keys.map((_, index) => index);
    const tested = positions.length > 0 ? positions : all;
    if (written.name === "grouping" ? tested[0] < 0 : tested.join() !== all.join()) {
      throw new FlintsetError(
        written.name === "grouping" ? "GROUPING_COLUMN_MISMATCH" : "GROUPING_ID_COLUMN_MISMATCH",
        `${printExpression(written)} does not match the grouping keys`,
        { advice: `They are: ${this.columns.map((column) => column.name).join(", ")}.` },
      );
    }
    if (tested.length > MAX_ID_KEYS) {
      throw new FlintsetError("GROUPING_SIZE_LIMIT_EXCEEDED", `grouping_id has more than ${MAX_ID_KEYS} keys`, {
        advice: "Use grouping for each key.",
      });
    }
    const values = this.sets.map((set) => tested.reduce((bits, key) => 2 * bits + (set.includes(key) ? 0 : 1), 0));
    const table = literal(values, { kind: "array", element: written.type, containsNull: false });
    return { ...composerFor(this.context).call("get_item", table, this.setNumber), nullable: false };
  }

  node(rows: Plan, aggregates: Aggregate["aggregates"]): Plan {
    const child = projectNode(rows, [...rows.output.map(passOn), ...this.keys.filter((key) => !isPassedOn(key))]);
    const columns = [...this.columns, this.setNumber];
    const alternatives = this.sets.map((set, number) => [
      ...this.keys.map(({ attribute }, index) => (set.includes(index) ? attribute : literal(null, attribute.type))),
      literal(number, INT),
    ]);
    const copies: Plan = { kind: "expand", child, columns, alternatives, output: [...child.output, ...columns] };
    return aggregateNode(copies, columns.map(passOn), aggregates);
  }
}
