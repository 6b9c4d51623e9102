// Writes docs/functions.md from the functions' own definitions and JSDoc. With --check, fails if it is stale.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import * as everything from "../dist/src/functions/all.js";
import { definitionOf } from "../dist/src/functions/definition.js";
import * as builders from "../dist/src/functions/index.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const FAMILIES = {
  logic: "Logic",
  numbers: "Numbers",
  casts: "Casts",
  strings: "Strings",
  time: "Time",
  nested: "Nested types and JSON",
  aggregates: "Aggregates",
  windows: "Windows",
};

const INTRODUCTION = `# Functions

<!-- Written by \`npm run reference\` from src/functions. -->

Each entry has a function's SQL names, the name that \`flintset\` exports if it has one, its signatures, and examples that
are checked against Spark. Operators are methods of a column.

In a signature, \`?\` marks an optional parameter and \`...\` one that repeats. \`T\`, \`U\`, \`K\` and \`V\` stand for any type,
\`O\` for one with an order, \`N\` for a number and \`I\` for an integer. \`const\` must be known when the plan is built, and a
result that starts with \`@\` depends on the arguments. A null argument gives null unless the entry says otherwise.
`;

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``).replaceAll(/\s*\n\s*/g, " ");

/** The JSDoc of each constant that a family's files export, with the module that it is in. */
async function* documented(family) {
  for (const path of globSync(`src/functions/${family}/**/*.ts`, { cwd: root }).sort()) {
    const module = await import(`../dist/${path.replace(/ts$/, "js")}`);
    for (const [, comment, name] of readFileSync(root + path, "utf8").matchAll(
      /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*export const (\w+)/g,
    )) {
      yield {
        builder: module[name],
        summary: comment
          .replaceAll(/\s*\n\s*\* ?/g, " ")
          .replace(/@example.*/, "")
          .trim(),
      };
    }
  }
}

function entry({ builder, summary }) {
  const { names, signatures, examples } = definitionOf(builder);
  const exported = Object.keys(builders).filter((name) => builders[name] === builder);
  return [
    `### ${names.map(code).join(", ")}\n`,
    `${summary}${exported.length > 0 ? ` In TypeScript: ${exported.map(code).join(", ")}.` : ""}\n`,
    `- ${signatures.map(code).join("; ")}`,
    ...examples.map(
      ([sql, result]) => `- ${code(sql)} is ${result === null ? "null" : result === "" ? "empty" : code(result)}`,
    ),
    "",
  ].join("\n");
}

const missing = new Set(
  Object.values(everything).filter(
    (builder) => definitionOf(builder)?.signatures.length > 0 && !/^<\w/.test(definitionOf(builder).names[0]),
  ),
);
const sections = [INTRODUCTION];
for (const [family, title] of Object.entries(FAMILIES)) {
  const entries = [];
  for await (const found of documented(family)) if (missing.delete(found.builder)) entries.push(entry(found));
  sections.push(`## ${title}\n`, ...entries.sort());
}
if (missing.size > 0)
  throw new Error(`These functions have no JSDoc: ${[...missing].map((builder) => definitionOf(builder).names[0])}`);

const [path, text] = [`${root}docs/functions.md`, sections.join("\n")];
if (!process.argv.includes("--check")) writeFileSync(path, text);
else if (readFileSync(path, "utf8") !== text) throw new Error("docs/functions.md is stale. Run `npm run reference`.");
