import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function run(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return stdout + stderr;
}

test("the examples compile", () => {
  expect(run("node_modules/typescript7/bin/tsc", "-p", "examples")).toBe("");
});

test("the tours give the results that they show", () => {
  expect(run("dist/codegen/cli.js", "run", "examples/tours/all.ts")).toBe(
    "All tours gave the results that they show.\n",
  );
});
