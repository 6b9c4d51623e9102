import { ts } from "ts-morph";
import { isWrapper, unwrap, walk } from "../syntax.js";
import type { Callees } from "../transform/calls.js";

/** Code that gives a variable a new value, or that may alter the object in it. */
export interface Change {
  /** The expression whose value changes, such as `rates` or `rates.byYear`. */
  readonly target: ts.Expression;
  readonly assigns: boolean;
}

/** A call counts when its result is dropped, since it can then be there only for its effect. */
export function changesIn(checker: ts.TypeChecker, callees: Callees, file: ts.SourceFile): Change[] {
  const changes: Change[] = [];
  const isObject = (node: ts.Expression): boolean => {
    const type = checker.getTypeAtLocation(node).getNonNullableType();
    const isPrimitive = (part: ts.Type): boolean => checker.getApparentType(part) !== part;
    return !(type.isUnion() ? type.types : [type]).every(isPrimitive) && type.getCallSignatures().length === 0;
  };
  walk(file, (node) => {
    for (const target of assignedBy(node)) changes.push({ target, assigns: true });
    if (!ts.isExpressionStatement(node)) return;
    const call = ts.isAwaitExpression(node.expression) ? node.expression.expression : node.expression;
    if (!ts.isCallExpression(call) || callees.of(call) || /^console\.|\.forEach$/.test(call.expression.getText()))
      return;
    const receiver = isAccess(call.expression) ? [call.expression.expression] : [];
    for (const target of [...receiver, ...call.arguments].filter(isObject)) changes.push({ target, assigns: false });
  });
  return changes;
}

function isAccess(node: ts.Node): node is ts.PropertyAccessExpression | ts.ElementAccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The variable that an expression such as `a.b[c].get(d)` starts from. */
export function rootOf(node: ts.Expression): ts.Identifier | undefined {
  if (isWrapper(node) || isAccess(node)) return rootOf(node.expression);
  if (ts.isCallExpression(node) && isAccess(node.expression)) return rootOf(node.expression);
  return ts.isIdentifier(node) ? node : undefined;
}

function assignedBy(node: ts.Node): ts.Expression[] {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment ? targetsIn(node.left) : [];
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    return node.operator === PlusPlusToken || node.operator === MinusMinusToken ? targetsIn(node.operand) : [];
  }
  if ((ts.isForOfStatement(node) || ts.isForInStatement(node)) && ts.isExpression(node.initializer)) {
    return targetsIn(node.initializer);
  }
  return ts.isDeleteExpression(node) ? targetsIn(node.expression) : [];
}

function targetsIn(node: ts.Node): ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsIn);
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(targetsIn);
  if (ts.isPropertyAssignment(node)) return targetsIn(node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return targetsIn(node.expression);
  return ts.isExpression(node) ? [unwrap(node)] : [];
}
