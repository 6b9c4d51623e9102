import type { Syntax } from "../../plan/syntax.js";

// Every later stage walks trees by recursion, so the parser refuses a tree that would overflow the stack.

export const TOO_COMPLEX = "FAILED_TO_PARSE_TOO_COMPLEX";

/** Brackets, calls, CASEs, prefix operators and derived tables, one inside another. */
export const MAX_NESTING = 100;

/** Levels of an expression's tree. Each operator of `a + b + c` is a level; chains of AND and OR are balanced. */
export const MAX_HEIGHT = 256;

/** Nodes of an expression's tree, counting an operand once for each time that it is compared. */
export const MAX_NODES = 50_000;

/** Joins, subqueries, lateral views, set operators and common table expressions in one statement. */
export const MAX_RELATIONS = 200;

/** Nodes of a plan, counting a view or a common table expression once for each use. */
export const MAX_PLAN_NODES = 5000;
export const MAX_PLAN_HEIGHT = 1000;

interface Size {
  readonly height: number;
  readonly nodes: number;
}

/** Measures trees, and remembers them. Asked at each step of building one, it never has far to descend. */
export function measurer<Tree extends object>(childrenOf: (tree: Tree) => readonly Tree[]): (tree: Tree) => Size {
  const sizes = new WeakMap<Tree, Size>();
  return function sizeOf(tree: Tree): Size {
    let size = sizes.get(tree);
    if (size) return size;
    const children = childrenOf(tree).map(sizeOf);
    size = {
      height: children.reduce((most, child) => Math.max(most, child.height + 1), 0),
      nodes: children.reduce((sum, child) => sum + child.nodes, 1),
    };
    sizes.set(tree, size);
    return size;
  };
}

/** The parts that code is written for, once for each time that it is. */
function evaluatedParts(syntax: Syntax): readonly Syntax[] {
  switch (syntax.kind) {
    case "call": {
      const { name, args, filter, over } = syntax;
      if (name === "between" || name === "nullif") return [...args, ...args.slice(0, 1)];
      // A list of literals becomes one set.
      if (name === "in" && args.slice(1).every((item) => item.kind === "resolved")) return args.slice(0, 1);
      const keys = typeof over === "object" ? [...over.partitionBy, ...over.orderBy] : [];
      return [...args, ...(filter ? [filter] : []), ...keys];
    }
    case "subquery":
      return syntax.operands;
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

const sizeOfSyntax = measurer(evaluatedParts);

/** What is wrong with the size of an expression. */
export function excessOf(syntax: Syntax): string | undefined {
  const { height, nodes } = sizeOfSyntax(syntax);
  if (height > MAX_HEIGHT) return `an expression is more than ${MAX_HEIGHT} operators deep`;
  return nodes > MAX_NODES ? `an expression has more than ${MAX_NODES} parts` : undefined;
}
