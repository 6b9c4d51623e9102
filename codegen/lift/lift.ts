import { dirname, resolve } from "node:path";
import { ts } from "ts-morph";
import { quote, quoteKey } from "../../src/code/quote.js";
import { pathFrom } from "../location.js";
import { type Edit, edited } from "../syntax.js";
import { transpile } from "../transform/transpile.js";
import type { Source } from "../workspace.js";
import type { Imported, Reference } from "./bindings.js";
import { gather, type UserFunction } from "./gather.js";

/** JavaScript for the top of a generated module. */
export interface Lifted {
  readonly imports: readonly string[];
  /** Declares all that the functions need, and then `functions`. */
  readonly code: string;
}

export interface Destination {
  readonly folder: string;
  /** The names that the rest of the module declares or uses. */
  readonly names: readonly string[];
}

/**
 * Copies functions out of the user's TypeScript, with the constants and helpers that they use from any of the user's
 * files. Imports of packages and of JavaScript stay imports.
 */
export function lift(source: Source, functions: readonly UserFunction[], destination: Destination): Lifted {
  const { declarations, references, otherNames } = gather(source, functions);
  const importOf = (binding: Imported, name: string): string => importStatement(binding, name, destination.folder);

  const groups = new Map<ts.Node | string, Reference[]>();
  for (const reference of references) {
    const { binding } = reference;
    const key = binding.kind === "import" ? importOf(binding, "") : binding.declaration;
    groups.set(key, [...(groups.get(key) ?? []), reference]);
  }

  const taken = new Set([...destination.names, ...otherNames]);
  const names = new Map<ts.Node | string, string>();
  const imports: string[] = [];
  const renames: (Edit & { file: ts.SourceFile })[] = [];
  for (const [key, uses] of groups) {
    const [{ node, binding }] = uses;
    const name = claim(taken, ts.isIdentifier(node) ? node.text : node.name.text);
    names.set(key, name);
    if (binding.kind === "import") imports.push(importOf(binding, name));
    renames.push(...uses.map((use) => rename(use.node, name)));
  }

  const textOf = (node: ts.Node): string => {
    const modifiers = (ts.canHaveModifiers(node) && ts.getModifiers(node)) || [];
    const exporting = modifiers.filter((modifier) => ["export", "default"].includes(modifier.getText()));
    const removals = exporting.map((modifier) => ({ start: modifier.getStart(), end: modifier.end, text: "" }));
    return edited(node, [...removals, ...renames.filter(({ file }) => file === node.getSourceFile())]);
  };
  const statements = declarations.map((node) => {
    if (ts.isVariableDeclaration(node)) return `const ${textOf(node)};`;
    if (ts.isExportAssignment(node)) return `const ${names.get(node)} = ${textOf(node.expression)};`;
    return (node as ts.NamedDeclaration).name ? textOf(node) : `const ${names.get(node)} = ${textOf(node)};`;
  });
  const members = functions.map(({ key, expression }) => `${quoteKey(key)}: ${textOf(expression)},`);
  const text = [...statements, "const functions = {", ...members, "};"].join("\n");
  const code = transpile(text, "lifted.ts", { ...source.program.getCompilerOptions(), inlineSourceMap: false });
  return { imports: imports.sort(), code: code.replace(/^"use strict";\n/, "").trimEnd() };
}

function claim(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let count = 2; taken.has(name) || name === "default"; count++) name = `${wanted}$${count}`;
  taken.add(name);
  return name;
}

function rename(node: ts.Node, name: string): Edit & { file: ts.SourceFile } {
  const { parent } = node;
  const isKeyToo =
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
    (ts.isBindingElement(parent) &&
      parent.name === node &&
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.propertyName &&
      !parent.dotDotDotToken);
  const text = isKeyToo && node.getText() !== name ? `${node.getText()}: ${name}` : name;
  return { file: node.getSourceFile(), start: node.getStart(), end: node.end, text };
}

function importStatement({ statement, member }: Imported, name: string, folder: string): string {
  let { text: specifier } = statement.moduleSpecifier as ts.StringLiteral;
  if (specifier.startsWith(".")) {
    specifier = pathFrom(folder, resolve(dirname(statement.getSourceFile().fileName), specifier));
    if (!specifier.startsWith("../")) specifier = `./${specifier}`;
  }
  const clauses = new Map([
    [name, `{ ${name} }`],
    ["*", `* as ${name}`],
    ["default", name],
  ]);
  const attributes = statement.attributes ? ` ${statement.attributes.getText()}` : "";
  return `import ${clauses.get(member) ?? `{ ${member} as ${name} }`} from ${quote(specifier)}${attributes};`;
}
