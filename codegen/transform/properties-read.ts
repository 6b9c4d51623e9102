import { ts } from "ts-morph";
import { isWrapper, resolveAlias, symbolOf, unwrap, walk } from "../syntax.js";

/** The properties that a function reads from its first argument. Undefined when the argument may be used whole. */
export function propertiesRead(checker: ts.TypeChecker, expression: ts.Expression): string[] | undefined {
  const fn = functionBehind(checker, expression);
  const row = fn?.parameters.find(({ name }) => name.getText() !== "this");
  if (!fn || row?.dotDotDotToken) return undefined;
  const symbol = row && checker.getSymbolAtLocation(row.name);
  const names = row && !ts.isIdentifier(row.name) ? namesIn(row.name) : [];
  walk(fn, (node) => {
    if (!ts.isIdentifier(node) || node === row?.name) return;
    if (node.text === "arguments" || node.text === "eval") names.push(undefined);
    else if (symbol?.name === node.text && symbolOf(checker, node) === symbol) names.push(...namesReadAt(node));
  });
  return names.every((name) => name !== undefined) ? [...new Set(names)] : undefined;
}

function functionBehind(checker: ts.TypeChecker, expression: ts.Expression): ts.FunctionLikeDeclaration | undefined {
  const node = unwrap(expression);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return node;
  const symbol = ts.isIdentifier(node) ? symbolOf(checker, node) : undefined;
  const declaration = symbol && resolveAlias(checker, symbol).valueDeclaration;
  if (declaration && ts.isFunctionDeclaration(declaration)) return declaration.body && declaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.Const))
    return;
  const value = declaration.initializer && unwrap(declaration.initializer);
  return value && (ts.isArrowFunction(value) || ts.isFunctionExpression(value)) ? value : undefined;
}

/** Undefined stands for a name that cannot be known. */
function namesReadAt(use: ts.Node): (string | undefined)[] {
  const { parent } = use;
  if (isWrapper(parent)) return namesReadAt(parent);
  if (ts.isPropertyAccessExpression(parent)) return [parent.name.text];
  if (ts.isElementAccessExpression(parent) && parent.expression === use) {
    return [ts.isStringLiteralLike(parent.argumentExpression) ? parent.argumentExpression.text : undefined];
  }
  return ts.isVariableDeclaration(parent) && parent.initializer === use ? namesIn(parent.name) : [undefined];
}

function namesIn(pattern: ts.BindingName): (string | undefined)[] {
  if (!ts.isObjectBindingPattern(pattern)) return [undefined];
  return pattern.elements.map(({ dotDotDotToken, propertyName, name }) => {
    const key = propertyName ?? name;
    return !dotDotDotToken && (ts.isIdentifier(key) || ts.isStringLiteralLike(key)) ? key.text : undefined;
  });
}
