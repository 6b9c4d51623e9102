import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { SHARED_DATA } from "../text/scan.js";
import { withoutKernels } from "../wasm/without-kernels.js";
import { digestOf } from "./digest.js";

const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));
const digests = JSON.parse(readFileSync(join(FIXTURES, "digests.json"), "utf8"));

describe.each([
  ["fixtures", FIXTURES],
  ["parquet-testing", join(SHARED_DATA, "parquet-testing")],
])("the files of %s", (name, folder) => {
  it.for(Object.entries(digests[name]))("%s gives what pyarrow reads", async ([file, digest], { skip }) => {
    skip(!existsSync(folder), `${folder} is absent`);
    expect(await digestOf(join(folder, file))).toBe(digest);
    expect(await withoutKernels(() => digestOf(join(folder, file)))).toBe(digest);
  });

  it("all have a digest", ({ skip }) => {
    skip(!existsSync(folder), `${folder} is absent`);
    const files = readdirSync(folder).filter((file) => file.endsWith(".parquet"));
    expect(files.sort()).toEqual(Object.keys(digests[name]).sort());
  });
});
