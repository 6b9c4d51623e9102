import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import * as flintset from "flintset";
import { expect, test } from "vitest";
import { root, userProject } from "../../../test/codegen/project.js";

/** The pages whose snippets need nothing but a file of sales. */
const RUNNABLE = /^(getting-started|schemas)-/;

/** Each is a file named after its page and line, unless its first line names it. */
const snippets = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => {
    const text = readFileSync(page, "utf8");
    return [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(({ 1: code, index }) => {
      const place = `${page.replace(/^docs\/|\.md$/g, "")}-${text.slice(0, index).split("\n").length}.ts`;
      return [/^\/\/ (\w+\.query\.ts)\n/.exec(code)?.[1] ?? place, `${code}export {};\n`];
    });
  });

const declare = (names, from) =>
  names.map((name) => `declare const ${name}: typeof import("${from}").${name};\n`).join("");
const compilerOptions = {
  strict: true,
  module: "nodenext",
  lib: ["es2023"],
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
};

const project = userProject({
  ...Object.fromEntries(snippets),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...compilerOptions, typeRoots: [`${root}/node_modules/@types`] },
  }),
  "context.d.ts": readFileSync(new URL("context.d.ts", import.meta.url), "utf8"),
  "names.d.ts": declare(Object.keys(flintset), "flintset") + declare(["csv", "json", "parquet"], "flintset/runtime"),
});

test("every TypeScript snippet compiles", () => {
  expect(snippets.length).toBeGreaterThan(20);
  expect(project.flintset("build")).toMatchObject({ status: 0 });
  const { stdout, status } = project.node(`${root}/node_modules/typescript7/bin/tsc`, "--pretty", "false");
  expect([stdout, status]).toEqual(["", 0]);
});

test("those that stand alone run", () => {
  symlinkSync(`${root}/../shared/data/retail/2010-12-01.csv`, project.path("sales.csv"));
  const names = snippets.map(([name]) => name).filter((name) => RUNNABLE.test(name));
  project.write({ "all.ts": names.map((name) => `await import("./${name.replace(/ts$/, "js")}");\n`).join("") });
  const { stdout, stderr } = project.flintset("run", "all.ts");
  expect(stderr).toBe("");
  expect(stdout).toMatch(/United Kingdom.*Ada/s);
});
