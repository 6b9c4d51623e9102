import { printExpression } from "../expressions/print.js";
import { childrenOf, type Expression, referencesOf, substitute } from "../plan/expression.js";
import { named, passOn, projectNode } from "../plan/nodes.js";
import type { Named, Plan } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { isNested } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { columnName } from "./column-name.js";
import type { Context } from "./relation.js";
import { expandStar, isGenerator, resolveItem } from "./resolve.js";
import { type Candidate, refuseUnseenNulls, type Scope } from "./scope.js";
import { withWindowsBelow } from "./windows/extract.js";

export interface Item extends Candidate {
  /** The aliases that were written. A generator may have several. */
  readonly aliases?: readonly string[];
  /** The column through which items to its right read this one. */
  readonly lateral?: Named;
}

/** In SQL an item can name those to its left. Settle that with `computeLaterals` or `inlineLaterals`. */
export function resolveItems(context: Context, source: Scope, written: readonly Syntax[], isSql: boolean): Item[] {
  const earlier: Candidate[] = [];
  const scope = { layers: [...source.layers, earlier], insideAggregates: source, allowsWindows: true };
  return written.flatMap((syntax): Item[] => {
    if (syntax.kind === "star") {
      return expandStar(context, source, syntax.parts).map(({ name, expression }) => ({ name, expression }));
    }
    const meanings = new Map<Syntax, Expression>();
    const expression = resolveItem({ ...context, meanings }, scope, syntax);
    if (expression.nullable || isNested(expression.type)) {
      const taken = [...meanings.keys()].flatMap((part) =>
        part.kind === "resolved" ? referencesOf(part.expression) : [],
      );
      for (const column of taken) refuseUnseenNulls(source, column);
    }
    if (syntax.kind !== "alias") return [{ name: columnName({ context, scope, meanings }, syntax, isSql), expression }];
    const item = { name: syntax.names[0], aliases: syntax.names, expression };
    if (isGenerator(expression)) return [item];
    if (syntax.names.length !== 1) {
      const problem = `${printExpression(expression)} is one column, and has ${syntax.names.length} names`;
      throw new FlintsetError("MULTI_ALIAS_WITHOUT_GENERATOR", problem, { advice: "Give it one." });
    }
    if (!isSql) return [item];
    const lateral = named(item.name, expression);
    earlier.push({ name: item.name, expression: lateral.attribute, isLateral: true });
    return [{ ...item, lateral }];
  });
}

/** Computes each item that another reads, once, in projections below the select's own. */
export function computeLaterals(input: Plan, written: readonly Item[]): { plan: Plan; items: Item[] } {
  const read = new Set(written.flatMap(({ expression }) => referencesOf(expression).map(({ id }) => id)));
  const levels = new Map<number, number>();
  const layers: Named[][] = [];
  const items = written.map((item) => {
    const { lateral } = item;
    if (!lateral || !read.has(lateral.attribute.id)) return item;
    const level = referencesOf(lateral.expression).reduce(
      (most, { id }) => Math.max(most, (levels.get(id) ?? -1) + 1),
      0,
    );
    levels.set(lateral.attribute.id, level);
    (layers[level] ??= []).push(lateral);
    return { ...item, expression: lateral.attribute };
  });
  if (layers.length > MAX_ALIAS_CHAIN) throw tooManyAliases();
  return {
    plan: layers.reduce(
      (plan, layer) => withWindowsBelow(projectNode(plan, [...plan.output.map(passOn), ...layer])),
      input,
    ),
    items,
  };
}

/** Writes out each item where another reads it. Grouping needs that, to tell keys from aggregates. */
export function inlineLaterals(written: readonly Item[]): Item[] {
  const definitions = new Map<number, Expression>();
  return written.map((item) => {
    const expression = substitute(item.expression, definitions);
    if (expression !== item.expression && countNodes(expression) > MAX_INLINED_NODES) throw tooManyAliases();
    if (item.lateral) definitions.set(item.lateral.attribute.id, expression);
    return { ...item, expression };
  });
}

const MAX_ALIAS_CHAIN = 100;
const MAX_INLINED_NODES = 1000;

function countNodes(expression: Expression): number {
  return childrenOf(expression).reduce((sum, child) => sum + countNodes(child), 1);
}

function tooManyAliases(): FlintsetError {
  return new FlintsetError("FAILED_TO_PARSE_TOO_COMPLEX", "too many aliases of one select list build on each other", {
    advice: "Move some to an outer query.",
  });
}
