import { ts } from "ts-morph";

/** Visits a node and all that it holds, in source order. Where `visit` returns false, it goes no deeper. */
export function walk(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  if (visit(node) !== false) node.forEachChild((child) => walk(child, visit));
}

/** Whether a node only brackets an expression or says something of its type. */
export function isWrapper(node: ts.Node): node is ts.Expression & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function unwrap(expression: ts.Expression): ts.Expression {
  return isWrapper(expression) ? unwrap(expression.expression) : expression;
}

export function isWithin(node: ts.Node, ancestor: ts.Node): boolean {
  return ts.findAncestor(node, (candidate) => candidate === ancestor) !== undefined;
}

/** The variable, function or import that an identifier stands for, also in `{ name }`. */
export function symbolOf(checker: ts.TypeChecker, identifier: ts.Identifier): ts.Symbol | undefined {
  const { parent } = identifier;
  const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === identifier;
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(identifier);
  return symbol && checker.getExportSymbolOfSymbol(symbol);
}

export function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Text that replaces a range of the source. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A node's text with the edits that fall inside it. Insertions at one place keep their order. */
export function edited(node: ts.Node, edits: readonly Edit[]): string {
  const source = node.getSourceFile().text;
  let at = ts.isSourceFile(node) ? 0 : node.getStart();
  let result = "";
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    if (start < at || end > node.end) continue;
    result += source.slice(at, start) + text;
    at = end;
  }
  return result + source.slice(at, node.end);
}
