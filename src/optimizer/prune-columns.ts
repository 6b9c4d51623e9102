import { type Attribute, referencesOf } from "../plan/expression.js";
import { aggregateNode, keepColumns, projectNode, windowNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { expressionsOf, idsOf, mapInputs } from "../plan/traverse.js";

/** The plan with exactly the wanted columns, where extra ones would be copied or would shift positions. */
function exactly(plan: Plan, wanted: ReadonlySet<number>): Plan {
  const pruned = prune(plan, wanted);
  return keepColumns(
    pruned,
    pruned.output.filter((column) => wanted.has(column.id)),
  );
}

function readBy(plan: Plan): Set<number> {
  return idsOf(expressionsOf(plan).flatMap(referencesOf));
}

/** The plan with at least the wanted columns, and as few others as come free. */
function prune(plan: Plan, wanted: ReadonlySet<number>): Plan {
  const isWanted = ({ id }: Attribute): boolean => wanted.has(id);
  const alongside = <Item>(items: readonly Item[], columns = plan.output): Item[] =>
    items.filter((_, index) => isWanted(columns[index]));
  const overNeeded = (node: Plan, passed: Iterable<number>, narrow = prune): Plan => {
    const needed = new Set([...passed, ...readBy(node)]);
    return mapInputs(node, (input) => narrow(input, needed));
  };
  switch (plan.kind) {
    case "scan":
      return { ...plan, positions: alongside(plan.positions), output: alongside(plan.output) };
    case "values":
      return { ...plan, rows: plan.rows.map((row) => alongside(row)), output: alongside(plan.output) };
    case "range":
      return plan;
    case "project":
      return overNeeded(projectNode(plan.child, alongside(plan.columns)), []);
    case "aggregate":
      return overNeeded(
        aggregateNode(
          plan.child,
          plan.keys,
          plan.aggregates.filter(({ attribute }) => isWanted(attribute)),
        ),
        [],
      );
    case "window": {
      const columns = plan.columns.filter(({ attribute }) => isWanted(attribute));
      return columns.length === 0
        ? prune(plan.child, wanted)
        : overNeeded({ ...plan, ...windowNode(plan.child, columns) }, wanted, exactly);
    }
    case "union": {
      const children = plan.children.map((child) => {
        const columns = alongside(child.output);
        return keepColumns(prune(child, idsOf(columns)), columns);
      });
      return { ...plan, children, output: alongside(plan.output) };
    }
    case "shared":
    case "mapPartitions":
      return mapInputs(plan, pruneColumns);
    case "filter":
    case "generate":
    case "expand":
      return overNeeded(plan, wanted);
    default:
      return overNeeded(plan, wanted, exactly);
  }
}

/** Drops every column that nothing reads, down to the scans, so that readers skip them. */
export function pruneColumns(plan: Plan): Plan {
  return keepColumns(prune(plan, idsOf(plan.output)), plan.output);
}
