import { ts } from "ts-morph";
import type { FlintsetError } from "../../src/runtime/errors.js";
import { errorAt } from "../location.js";
import { isWithin, walk } from "../syntax.js";
import { Callees } from "../transform/calls.js";
import type { Source } from "../workspace.js";
import { filesInRunOrder, type Reference, referenceAt } from "./bindings.js";
import { changesIn, rootOf } from "./changes.js";

/** A user's function that a query calls. */
export interface UserFunction {
  /** Its key in the generated module's `functions`. */
  readonly key: string;
  readonly expression: ts.Expression;
}

/** All that some functions need in order to run somewhere else. */
export interface Gathered {
  /** In an order in which they can run. */
  readonly declarations: readonly ts.Node[];
  readonly references: readonly Reference[];
  /** Every other name in the code: a name that is given to a reference must not be one of them. */
  readonly otherNames: ReadonlySet<string>;
}

export function gather({ file, program }: Source, functions: readonly UserFunction[]): Gathered {
  const checker = program.getTypeChecker();
  /** Each piece of code, with the function that first needed it. */
  const pieces = new Map<ts.Node, string>(functions.map(({ key, expression }) => [expression, key]));
  const references: Reference[] = [];
  const otherNames = new Set<string>();

  for (const [piece, user] of pieces) {
    walk(piece, (node) => {
      if (isOnlyType(node)) return false;
      checkMovable(node, piece, user);
      if (!ts.isIdentifier(node)) return;
      const reference = referenceAt(checker, node);
      const declaration = reference?.binding.kind === "declaration" ? reference.binding.declaration : undefined;
      const isInner = declaration && isWithin(declaration, piece) && !declares(piece, declaration);
      if (!reference || isInner) return void (isPropertyName(node) || otherNames.add(node.text));
      references.push(reference);
      checkLiftable(reference, user);
      if (declaration && !pieces.has(pieceOf(declaration))) pieces.set(pieceOf(declaration), user);
    });
  }

  const files = filesInRunOrder(checker, file);
  const callees = new Callees(program);
  for (const { target, assigns } of files.flatMap((each) => changesIn(checker, callees, each))) {
    const root = rootOf(target);
    const reference = root && referenceAt(checker, root);
    const user = reference?.binding.kind === "declaration" && pieces.get(pieceOf(reference.binding.declaration));
    if (!user) continue;
    const name = reference.node.getText();
    if (assigns && target === root) {
      throw cannotLift(
        target,
        user,
        `'${name}', which is assigned`,
        "Each thread has its own copy: make it a constant.",
      );
    }
    if (![...pieces.keys()].some((piece) => isWithin(target, piece))) {
      const advice = "Only its declaration is copied: build the whole value there, with a function if need be.";
      throw cannotLift(target, user, `'${name}', which is changed after it is declared,`, advice);
    }
  }

  // A function's locals come last, because it runs after the files have.
  const rank = (node: ts.Node): number =>
    (ts.findAncestor(node.parent, ts.isFunctionLike) ? files.length : 0) + files.indexOf(node.getSourceFile());
  const declarations = [...pieces.keys()].filter((piece) => !ts.isExpression(piece));
  return { declarations: declarations.sort((a, b) => rank(a) - rank(b) || a.pos - b.pos), references, otherNames };
}

/** What is copied for a declaration: for one name in `const { a, b } = c`, all of it. */
function pieceOf(declaration: ts.Declaration): ts.Node {
  return ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
}

function declares(piece: ts.Node, declaration: ts.Declaration): boolean {
  return !ts.isExpression(piece) && pieceOf(declaration) === piece;
}

function isOnlyType(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return true;
  return ts.isTypeNode(node) && !ts.isExpression(node);
}

function isPropertyName(node: ts.Identifier): boolean {
  const { parent } = node;
  return (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
}

function checkMovable(node: ts.Node, piece: ts.Node, user: string): void {
  const refuse = (what: string): FlintsetError =>
    cannotLift(node, user, `${what}, which would mean something else in the generated module,`, "Do without it.");
  if (node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && node.text === "arguments")) {
    const owner = ts.findAncestor(
      node,
      (at) => ts.isClassLike(at) || (ts.isFunctionLike(at) && !ts.isArrowFunction(at)),
    );
    if (!owner || !isWithin(owner, piece)) throw refuse(`'${node.getText()}'`);
  }
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) throw refuse("import.meta");
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    const [path] = node.arguments;
    if (!ts.isStringLiteralLike(path) || path.text.startsWith(".")) throw refuse(node.getText());
  }
}

function checkLiftable({ node, binding }: Reference, user: string): void {
  const refuse = (what: string, advice: string): FlintsetError =>
    cannotLift(node, user, `'${node.getText()}', ${what},`, advice);
  if (binding.kind === "import") {
    if ((binding.statement.moduleSpecifier as ts.StringLiteral).text !== "flintset") return;
    throw refuse("which belongs to the planner", "Such a function works on plain values, not on columns or Datasets.");
  }
  const piece = pieceOf(binding.declaration);
  const passIt = "Pass the value to a udf as an argument, or make it a constant of the module.";
  if (ts.isParameter(piece)) throw refuse("a parameter of the function around it", passIt);
  if (piece.getSourceFile().isDeclarationFile) throw refuse("which comes through `export *`", "Import it directly.");
  if (ts.isVariableDeclaration(piece)) {
    if (!ts.isVariableStatement(piece.parent.parent)) throw refuse("the variable of a loop or a catch", passIt);
    if (!piece.initializer) throw refuse("which is declared without a value", "Make it a constant.");
  } else if (ts.isSourceFile(piece) || ts.isModuleDeclaration(piece)) {
    throw refuse("a whole namespace", "Export what it needs from a file, and import that by name.");
  } else if (ts.isFunctionExpression(piece) || ts.isClassExpression(piece)) {
    throw refuse("the name of the expression around it", "Declare that on its own.");
  }
}

function cannotLift(node: ts.Node, user: string, what: string, advice: string): FlintsetError {
  return errorAt(node, "FUNCTION_NOT_LIFTABLE", `the function '${user}' cannot be lifted: it uses ${what}`, advice);
}
