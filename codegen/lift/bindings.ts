import { ts } from "ts-morph";
import { symbolOf } from "../syntax.js";
import { isOwnSource } from "../workspace.js";

/** A value that the generated module imports as the user's file does. */
export interface Imported {
  readonly kind: "import";
  readonly statement: ts.ImportDeclaration | ts.ExportDeclaration;
  /** The export's name, or `*` for the whole module. */
  readonly member: string;
}

/** A value that is declared in the user's own TypeScript. */
export interface Declared {
  readonly kind: "declaration";
  readonly declaration: ts.Declaration;
}

/** What a name means. `node` is the name, or the whole of `helpers.name` for a namespace of the user's own. */
export interface Reference {
  readonly node: ts.Identifier | ts.PropertyAccessExpression;
  readonly binding: Imported | Declared;
}

const VALUES =
  ts.SymbolFlags.Variable |
  ts.SymbolFlags.Function |
  ts.SymbolFlags.Class |
  ts.SymbolFlags.Enum |
  ts.SymbolFlags.ValueModule |
  ts.SymbolFlags.Alias;

/** Undefined for a global, and for an identifier that is no variable, such as a property's name. */
export function referenceAt(checker: ts.TypeChecker, identifier: ts.Identifier): Reference | undefined {
  const { parent } = identifier;
  if (ts.isPropertyAccessExpression(parent) && parent.name === identifier) return undefined;
  if (ts.isBindingElement(parent) && parent.propertyName === identifier) return undefined;
  const symbol = symbolOf(checker, identifier);
  if (!symbol || !(symbol.flags & VALUES)) return undefined;
  const isAmbient = (node: ts.Declaration): boolean =>
    node.getSourceFile().isDeclarationFile || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) !== 0;
  return symbol.declarations?.every(isAmbient) === false ? follow(checker, symbol, identifier) : undefined;
}

function follow(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
  node: Reference["node"],
): Reference | undefined {
  const declarations = symbol?.declarations;
  if (!symbol || !declarations) return undefined;
  if (symbol.flags & ts.SymbolFlags.Alias) {
    const statement = ts.findAncestor(declarations[0], isModuleStatement);
    if (statement?.moduleSpecifier && !ownFileOf(checker, statement)) {
      return { node, binding: { kind: "import", statement, member: memberOf(declarations[0]) } };
    }
    return follow(checker, checker.getImmediateAliasedSymbol(symbol), node);
  }
  if (ts.isSourceFile(declarations[0]) && ts.isPropertyAccessExpression(node.parent)) {
    return follow(checker, checker.getSymbolAtLocation(node.parent.name), node.parent);
  }
  const implementation = declarations.find((candidate) => ts.isFunctionDeclaration(candidate) && candidate.body);
  const declaration = implementation ?? symbol.valueDeclaration ?? declarations[0];
  return { node, binding: { kind: "declaration", declaration } };
}

function isModuleStatement(node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}

function memberOf(declaration: ts.Declaration): string {
  if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration)) {
    return (declaration.propertyName ?? declaration.name).getText();
  }
  return ts.isImportClause(declaration) ? "default" : "*";
}

/** The imported file if it is TypeScript, which Node cannot run, so that what it declares must be copied. */
function ownFileOf(
  checker: ts.TypeChecker,
  { moduleSpecifier }: ts.ImportDeclaration | ts.ExportDeclaration,
): ts.SourceFile | undefined {
  const file = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier)?.declarations?.find(ts.isSourceFile);
  return file && isOwnSource(file.fileName) ? file : undefined;
}

/** A file and the user's files that it imports, in the order that they would run. */
export function filesInRunOrder(checker: ts.TypeChecker, entry: ts.SourceFile): ts.SourceFile[] {
  const seen = new Set<ts.SourceFile>();
  const visit = (file: ts.SourceFile | undefined): ts.SourceFile[] => {
    if (!file || seen.has(file)) return [];
    seen.add(file);
    return [...file.statements.filter(isModuleStatement).flatMap((node) => visit(ownFileOf(checker, node))), file];
  };
  return visit(entry);
}
