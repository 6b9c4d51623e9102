import { canFail, isRepeatable } from "../expressions/properties.js";
import { type Attribute, type Expression, keyOf, referencesOf } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { idsOf, readsOnly } from "../plan/traverse.js";
import { isWholeNumber, isWideInteger } from "./key-words.js";

export interface JoinKey {
  readonly probe: Expression;
  readonly build: Expression;
  readonly matchesNull: boolean;
}

/** How a join's conditions are met: by hashing keys, and by testing the rest on each pair that has equal keys. */
export interface JoinShape {
  readonly keys: readonly JoinKey[];
  readonly residual: readonly Expression[];
  /** The build table's columns after its word: the build side's own, and then the keys that are not among them. */
  readonly stored: readonly Expression[];
  readonly buildColumns: readonly Attribute[];
}

export function shapeOf(conditions: readonly Expression[], probe: Plan, build: Plan): JoinShape {
  const [probeIds, buildIds] = [idsOf(probe.output), idsOf(build.output)];
  const isOf = (expression: Expression, ids: Set<number>): boolean =>
    referencesOf(expression).length > 0 && readsOnly(expression, ids);
  const keys: JoinKey[] = [];
  const residual = conditions.filter((condition, index) => {
    // A key is computed for every row, so one that can fail must not overtake a condition that guards it.
    if (index > 0 && canFail(condition)) return true;
    if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>") || !isRepeatable(condition))
      return true;
    const [left, right] = isOf(condition.args[0], probeIds) ? condition.args : condition.args.toReversed();
    if (!isOf(left, probeIds) || !isOf(right, buildIds)) return true;
    keys.push({ probe: left, build: right, matchesNull: condition.name === "<=>" });
    return false;
  });
  const stored = [
    ...new Map([...build.output, ...keys.map((key) => key.build)].map((column) => [keyOf(column), column])).values(),
  ];
  return { keys, residual, stored, buildColumns: build.output };
}

export function wordIsKey({ keys }: JoinShape): boolean {
  return (
    keys.length === 1 &&
    !keys[0].matchesNull &&
    (isWholeNumber(keys[0].probe.type) || isWideInteger(keys[0].probe.type))
  );
}

export function storedIndex({ stored }: JoinShape, column: Expression): number {
  return 1 + stored.findIndex((candidate) => keyOf(candidate) === keyOf(column));
}
