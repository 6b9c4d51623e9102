import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as runtime from "flintset/runtime";
import ts from "typescript";
import { expect, test } from "vitest";
import * as generatedApi from "../../src/query/generated-api.js";

const section = (title, lines) => `## ${title}\n\n${lines.join("\n")}\n`;

/** Each export, and after a type's name the members that the package declares on it. */
function exportsOf(program, path): [string, ts.Symbol][] {
  const checker = program.getTypeChecker();
  const isOurs = ({ name, declarations = [] }) =>
    !/^(~|__@)/.test(name) && declarations.some((node) => !node.getSourceFile().fileName.includes("/node_modules/"));
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const type =
      symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
    const members = type
      .getProperties()
      .filter(isOurs)
      .map((member) => [`${exported.name}.${member.name}`, member]);
    return [[symbol.flags & ts.SymbolFlags.Value ? exported.name : `${exported.name} (type)`, symbol], ...members];
  });
}

const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports).filter(([, to]) => to.types);
const program = ts.createProgram(
  entries.map(([, { types }]) => types),
  { lib: ["lib.es2023.d.ts"], types: [], module: ts.ModuleKind.NodeNext },
);

function entryPoints() {
  return entries.map(([name, { types }]) =>
    section(
      `flintset${name.slice(1)}`,
      exportsOf(program, types)
        .map(([line]) => line)
        .sort(),
    ),
  );
}

function commands() {
  const help = (...args) =>
    execFileSync(process.execPath, ["dist/codegen/cli.js", ...args, "--help"], { encoding: "utf8" });
  const names = help()
    .split("Commands:")[1]
    .match(/(?<=^ {2})\w+/gm)
    .filter((name) => name !== "help");
  return names.flatMap((name) => [
    name,
    ...help(name)
      .match(/(?<=^ {2}(-\w, )?)--[\w-]+( <\S+>)?/gm)
      .map((flag) => `${name} ${flag}`),
  ]);
}

test("the API is as reported: after an addition, run `npm run api-report`", async () => {
  const report = [
    "# Every name that a release promises. Lines may be added, and none may go.\n",
    ...entryPoints(),
    section("What generated modules call", Object.keys(generatedApi).sort()),
    section("The command", commands()),
  ];
  await expect(report.join("\n")).toMatchFileSnapshot("api-report.txt");
});

test("every public member has JSDoc", () => {
  const members = entries.flatMap(([, { types }]) => exportsOf(program, types));
  const bare = members.filter(([, symbol]) => symbol.getDocumentationComment(program.getTypeChecker()).length === 0);
  expect(members.length).toBeGreaterThan(500);
  expect(bare.map(([name]) => name)).toEqual([]);
});

test("no public export of the runtime hides one that generated modules call", () => {
  expect(Object.keys(generatedApi).filter((name) => runtime[name] !== generatedApi[name])).toEqual([]);
});
