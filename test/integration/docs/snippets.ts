import { readdirSync, readFileSync } from "node:fs";
import * as flintset from "flintset";
import ts from "typescript";
import { expect } from "vitest";
import { root, userProject } from "../../../test/codegen/project.js";

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((page) => /\.md$/.test(page));
const COMPILER_OPTIONS = {
  strict: true,
  module: "nodenext",
  lib: ["es2023"],
  types: ["node"],
  typeRoots: [`${root}/node_modules/@types`],
  skipLibCheck: true,
  noEmit: true,
};

function serviceFor(code) {
  if (/\bspark\./.test(code)) return "spark";
  if (/\.database\(/.test(code)) return "database";
  return code.includes("s3://") ? "s3" : "nothing";
}

/** The docs' code blocks in one language. Each is named after its page and line, unless its first line names it. */
export function snippetsIn(language) {
  return PAGES.flatMap((page) => {
    const text = readFileSync(page, "utf8");
    return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(({ 1: code, index }) => {
      const place = `${page.replace(/^docs\/|\.md$/g, "")}-${text.slice(0, index).split("\n").length}.${language}`;
      return { name: /^\/\/ (\w+\.query\.ts)\n/.exec(code)?.[1] ?? place, code, needs: serviceFor(code) };
    });
  });
}

const beside = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const declare = (names, from) =>
  names.map((name) => `declare const ${name}: typeof import("${from}").${name};\n`).join("");

/** A project that holds every TypeScript snippet, and what they take for granted. */
export function docsProject() {
  return userProject({
    ...Object.fromEntries(snippetsIn("ts").map(({ name, code }) => [name, `${code}export {};\n`])),
    "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
    "context.d.ts": beside("context.d.ts"),
    "globals.js": beside("globals.js"),
    "names.d.ts": declare(Object.keys(flintset), "flintset") + declare(["csv", "json", "parquet"], "flintset/runtime"),
  });
}

/** Datasets and sources are lazy, so each that a statement makes is read. A statement marked as an error must throw. */
function eager(code) {
  const file = ts.createSourceFile("snippet.ts", code, ts.ScriptTarget.Latest, true);
  const statements = file.statements.map((statement) => {
    const text = statement.getFullText();
    if (text.includes("@ts-expect-error")) return `\nassertRefused(() => ${statement.expression.getText()});`;
    if (ts.isExpressionStatement(statement)) return `\nawait readAll(${statement.expression.getText()});`;
    if (!ts.isVariableStatement(statement)) return text;
    return `${text}\nawait readAll(${statement.declarationList.declarations[0].name.getText()});`;
  });
  return `${statements.join("")}\nexport {};\n`;
}

/**
 * Runs the snippets that need one service, and gives what they print. `addresses` has a test server's address for each
 * one in the docs, and `setUp` is code to run first.
 */
export async function runSnippets(project, service, { addresses = {}, setUp = "" } = {}) {
  const chosen = snippetsIn("ts").filter(({ name, needs }) => needs === service && !name.endsWith(".query.ts"));
  expect(chosen).not.toEqual([]);
  for (const { name, code } of chosen) {
    const local = Object.entries(addresses).reduce((text, [from, to]) => text.replaceAll(from, to), code);
    expect(local.match(/\b(?!s3:)\w+:\/\/(?!([^/]*@)?127\.0\.0\.1:)\S*/g), `addresses in ${name}`).toBeNull();
    project.write({ [name]: eager(local) });
  }
  const imports = chosen.map(({ name }) => `await import("./${name.replace(/ts$/, "js")}");`);
  project.write({
    "all.ts": ['import "./globals.js";', setUp, ...imports, "await globalThis.spark?.close();"].join("\n"),
  });
  expect(project.flintset("build", "--spark")).toMatchObject({ status: 0 });
  const { stdout, stderr } = await project.flintsetInBackground("run", "all.ts");
  expect(stderr).toBe("");
  return stdout;
}
