import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

const VALUE_IMPORT = /^(?:import|export) (?!type )(?:[^;]*? from )?"(\.[^"]*)"/gm;
const known = new Map();

const fileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, ".ts"));

/** The files that loading one loads directly. An editor keeps the rule running, so a changed file is read again. */
function importsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    const imports = [...readFileSync(file, "utf8").matchAll(VALUE_IMPORT)].map((match) => fileOf(file, match[1]));
    known.set(file, { changed, imports });
  }
  return known.get(file).imports;
}

/** A chain of imports from `file` to `target`, through none of the files that are known not to lead there. */
function chainTo(target, file, seen) {
  if (file === target) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = chainTo(target, next, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/** An ESLint rule against TypeScript files that load each other. Imports of types are erased, and do not count. */
export const noImportCycles = {
  meta: { type: "problem", messages: { cycle: "This import leads back here: {{chain}}." } },
  create(context) {
    const seen = new Set();
    const check = (node) => {
      if (!node.source?.value.startsWith(".") || (node.importKind ?? node.exportKind) === "type") return;
      const files = chainTo(context.filename, fileOf(context.filename, node.source.value), seen);
      const chain = files?.map((file) => relative(dirname(context.filename), file)).join(" → ");
      if (chain) context.report({ node, messageId: "cycle", data: { chain } });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
