import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const loadsPlanner = (path) => readFileSync(`dist/src/${path}`, "utf8").includes("planner.bundle.js");

test("nothing that a generated query can load leads to the planner", () => {
  const paths = readdirSync("dist/src", { recursive: true }).filter((path) =>
    /^(runtime|io|query|formats)\b.*\.js$/.test(path),
  );
  expect([paths.length > 100, loadsPlanner("index.js")]).toEqual([true, true]);
  expect(paths.filter(loadsPlanner)).toEqual([]);
});
