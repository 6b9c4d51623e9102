import type { Syntax } from "../../plan/syntax.js";

// Every later stage walks trees by recursion, so the parser refuses a tree that would overflow the stack.

export const TOO_COMPLEX = "FAILED_TO_PARSE_TOO_COMPLEX";

/** Brackets, calls, CASEs, prefix operators and derived tables, one inside another. */
export const MAX_NESTING = 100;

/** Levels of an expression's tree. Each operator of `a + b + c` is a level; chains of AND and OR are balanced. */
export const MAX_HEIGHT = 256;

/** Nodes of an expression's tree, counting an operand once for each time that it is compared. */
export const MAX_NODES = 500_000;

/** Joins, lateral views, set operators and common table expressions in one statement. */
export const MAX_RELATIONS = 200;

/** Nodes of a plan, counting a view or a common table expression once for each use. */
export const MAX_PLAN_NODES = 5000;

function syntaxChildren(syntax: Syntax): readonly Syntax[] {
  switch (syntax.kind) {
    case "call":
      return syntax.filter ? [...syntax.args, syntax.filter] : syntax.args;
    case "subscript":
      return [syntax.child, syntax.key];
    case "lambda":
      return [syntax.body];
    case "cast":
    case "alias":
    case "order":
      return [syntax.child];
    default:
      return [];
  }
}

/** Functions that are rewritten to forms that mention their first argument twice. */
const REPEATS_OPERAND = new Set(["between", "nullif"]);

const sizes = new WeakMap<Syntax, { height: number; nodes: number }>();

/** What is wrong with the size of a tree. The parser asks as it builds, so this never has far to descend. */
export function excessOf(syntax: Syntax): string | undefined {
  const { height, nodes } = sizeOf(syntax);
  if (height > MAX_HEIGHT) return `an expression is more than ${MAX_HEIGHT} operators deep`;
  return nodes > MAX_NODES ? `an expression has more than ${MAX_NODES} parts` : undefined;
}

function sizeOf(syntax: Syntax): { height: number; nodes: number } {
  let size = sizes.get(syntax);
  if (size) return size;
  const children = syntaxChildren(syntax).map(sizeOf);
  if (syntax.kind === "call" && REPEATS_OPERAND.has(syntax.name)) children.push(...children.slice(0, 1));
  size = {
    height: children.reduce((most, child) => Math.max(most, child.height + 1), 0),
    nodes: children.reduce((sum, child) => sum + child.nodes, 1),
  };
  sizes.set(syntax, size);
  return size;
}
