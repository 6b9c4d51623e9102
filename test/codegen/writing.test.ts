import { build as bundle } from "esbuild";
import { expect, it } from "vitest";
import { build } from "../../codegen/commands/build.js";
import { root, userProject } from "./project.js";
import { filesIn } from "../io/write/folders.js";

const project = userProject({
  "doubled.query.ts": `import { query, type Dataset, type Int } from "flintset";
    export const doubled = query((input: { rows: Dataset<{ n: Int; k: string }> }) => input.rows.selectExpr("n * 2 AS n", "k"));
    export const sorted = query((input: { rows: Dataset<{ n: Int; k: string }> }) => input.rows.sortWithinPartitions("n"));`,
  "main.js": `import { avro, defineSource } from "flintset/runtime";
    import { doubled, sorted } from "./doubled.query.gen.js";
    const rows = defineSource({ partitions: () => ["a", "b"], read: (k) => [{ n: 1, k }] });
    await sorted({ rows }).write.json("sorted");
    await doubled({ rows }).write.partitionBy("k").avro("out");
    await doubled({ rows: avro("out") }).write.arrow("out.arrow", { singleFile: true });
    await doubled({ rows: avro("out") }).write.csv("out.csv", { singleFile: true });`,
});

it("a generated query reads a defined source and writes, with no eval", async () => {
  await build([project.folder], {});
  expect(project.node("--disallow-code-generation-from-strings", "main.js")).toMatchObject({ status: 0, stderr: "" });
  expect(filesIn(project.path("out"))).toEqual([
    "_SUCCESS",
    "k=a/part-00000-0.snappy.avro",
    "k=b/part-00000-0.snappy.avro",
  ]);
  // Each partition is sorted alone, so each needs a file of its own.
  expect(filesIn(project.path("sorted")).filter((name) => name.endsWith(".json"))).toHaveLength(2);
  expect(project.read("out.csv")).toBe("n,k\n4,a\n4,b\n");
});

it("the runtime loads no writer until one is used", async () => {
  const entry = "dist/modules/src/runtime.js";
  const options = {
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    packages: "external",
    platform: "node",
    format: "esm",
  };
  const { inputs } = (await bundle({ ...options, entryPoints: [entry] })).metafile;
  const loaded = new Set([entry]);
  for (const file of loaded) {
    for (const { path, kind, external } of inputs[file].imports)
      if (kind === "import-statement" && !external) loaded.add(path);
  }
  const isWriter = (path) => /io\/.*(write\/|encoder)/.test(path);
  expect([Object.keys(inputs).some(isWriter), [...loaded].filter(isWriter)]).toEqual([true, []]);
});
