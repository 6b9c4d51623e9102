import { expect, it } from "vitest";
import { scratchPaths } from "./folders.js";
import { killAtEachStep } from "./killing.js";

const newPath = scratchPaths();

// test/integration/writing kills at every other step too.
it("a write that is killed between its two renames leaves the old table", async () => {
  expect(await killAtEachStep(newPath, ["renameSync"], { mode: "append", partitionBy: "k" })).toEqual(["old", "gap"]);
});
