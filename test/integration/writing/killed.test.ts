import { expect, it } from "vitest";
import { scratchPaths } from "../../io/write/folders.js";
import { killAtEachStep } from "../../io/write/killing.js";

const CHANGES = ["mkdirSync", "writeFileSync", "linkSync", "renameSync", "rmSync"];
const newPath = scratchPaths();

it.each([
  [{ mode: "overwrite", partitionBy: "k" }, /^(old )+gap( new)+$/],
  [{ mode: "append", partitionBy: "k" }, /^(old )+gap( new)+$/],
  [{ mode: "append" }, /^(old )+new( new)*$/],
  [{ mode: "overwrite", singleFile: true }, /^(old )+new( new)*$/],
])("a write with %j that is killed at any step leaves a whole table", async (options, states) => {
  expect((await killAtEachStep(newPath, CHANGES, options)).join(" ")).toMatch(states);
});
