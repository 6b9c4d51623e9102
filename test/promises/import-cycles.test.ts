import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Where files call each other because the language that they read is recursive. A cycle must stay inside one. */
const RECURSIVE = [
  /^src\/sql\/parser\//,
  /^src\/analyzer\/(resolve|sort|subqueries\/subquery|windows\/[\w-]+)\.ts$/,
  /^src\/expressions\/(apply|fold|expression-emitter)\.ts$/,
];

const VALUE_IMPORT = /^(?:import|export) (?!type )[^;]*?from "(\.[^"]*)\.js"/gm;

function importsOf(file) {
  const specifiers = [...readFileSync(file, "utf8").matchAll(VALUE_IMPORT)].map((match) => match[1]);
  return specifiers.map((specifier) => posix.join(posix.dirname(file), `${specifier}.ts`));
}

test("files import each other in a cycle only where a grammar is recursive", () => {
  const files = ["src", "codegen"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
    )
    .filter((file) => file.endsWith(".ts"));
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  const reachable = new Map(
    files.map((file) => {
      const found = new Set(imports.get(file));
      for (const next of found) for (const further of imports.get(next)) found.add(further);
      return [file, found];
    }),
  );
  const inCycles = files.flatMap((from) =>
    imports
      .get(from)
      .filter((to) => reachable.get(to).has(from))
      .map((to) => [from, to]),
  );
  expect(inCycles).toContainEqual(["src/sql/parser/expressions.ts", "src/sql/parser/primaries.ts"]);
  expect(inCycles.filter((pair) => !RECURSIVE.some((group) => pair.every((file) => group.test(file))))).toEqual([]);
});
