import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { fromRows, range, read, sql } from "flintset";
import { describe, expect, it, vi } from "vitest";
import { csv } from "../../../src/io/csv/source.js";
import { FolderWriter } from "../../../src/io/write/folder-writer.js";
import { Partitioner } from "../../../src/io/write/partitioner.js";
import { planScan } from "../../../src/runtime/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { failureOf, scratchFolders } from "../text/scan.js";
import { filesIn, scratchPaths } from "./folders.js";

const newPath = scratchPaths();
const folderOf = scratchFolders();
const idsIn = async (path) => (await read.csv(path, "id LONG").orderBy("id").collect()).map(({ id }) => Number(id));
const keyed = (start, end) => range(start, end).selectExpr("id", "id % 2 AS k");
const codeOf = async (promise) => (await failureOf(promise)).code;

describe("a folder", () => {
  it.each([
    [range(3), {}, ["part-00000-0.csv"]],
    [range(0), { compression: "gzip" }, ["part-00000-0.csv.gz"]],
    [range(5), { maxRecordsPerFile: 2 }, ["part-00000-0.csv", "part-00000-1.csv", "part-00000-2.csv"]],
    [range(9).repartition(2), {}, ["part-00000-0.csv", "part-00001-0.csv"]],
    [keyed(0, 4), { partitionBy: "K" }, ["k=0/part-00000-0.csv", "k=1/part-00000-0.csv"]],
    [keyed(0, 0), { partitionBy: ["k"] }, []],
  ])("has part files and a marker (%#)", async (table, options, files) => {
    const path = newPath("made/on/the/way");
    await table.write.csv(pathToFileURL(path), options);
    expect(filesIn(path)).toEqual(["_SUCCESS", ...files]);
    expect(readdirSync(dirname(path))).toEqual(["way"]);
    expect(await idsIn(path)).toHaveLength(await table.count());
  });

  it("reports progress", async () => {
    const onProgress = vi.fn();
    await range(0, 9, 1, 3).write.csv(newPath(), { onProgress });
    expect(onProgress.mock.lastCall[0]).toMatchObject({ done: 3, total: 3 });
  });

  it("keeps each partition value inside its own folder", async () => {
    const folders = new Map([
      ["../../x", "..%2F..%2Fx"],
      ["a\\b:c=d", "a%5Cb%3Ac%3Dd"],
      ["100% é\0\n", "100%25 é%00%0A"],
      ["..", ".."],
      ["__HIVE_DEFAULT_PARTITION__", "__HIVE_DEFAULT_PARTITION_%5F"],
      ["a._COPYING_", "a._COPYING%5F"],
      [null, "__HIVE_DEFAULT_PARTITION__"],
    ]);
    const rows = [...folders.keys()].map((key, n) => ({ n, "../k": key }));
    const [path, schema] = [newPath(), "n INT, `../k` STRING"];
    await fromRows(rows, schema).write.partitionBy("../k").json(path);
    expect(readdirSync(path).sort()).toEqual(
      [...[...folders.values()].map((name) => `%2E.%2Fk=${name}`), "_SUCCESS"].sort(),
    );
    expect(await read.json(path, schema).orderBy("n").collect()).toEqual(rows);
  });

  it("says so when an empty string joins the null partition", async () => {
    const [path, warn] = [newPath(), vi.spyOn(console, "warn").mockImplementation(() => {})];
    await sql("VALUES (1, ''), (2, NULL), (3, '')").write.partitionBy("col2").csv(path);
    expect(await read.csv(path, "col1 INT, col2 STRING").collect()).toEqual(
      [1, 2, 3].map((col1) => ({ col1, col2: null })),
    );
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  it("reads back partition values of each type", async () => {
    const table = sql(
      `SELECT id, id = 1 AS b, -id * 0.0D AS d, id / 8.0 AS m, DATE'2024-02-29' AS day, timestamp_micros(id) AS t FROM range(3)`,
    );
    const path = newPath();
    await table.write.partitionBy("b", "d", "m", "day", "t").avro(path);
    expect(await read.avro(path, table.schema).intersect(table).count()).toBe(3);
  });

  it("has few files open however many partitions are interleaved, and keeps their rows in order", async () => {
    const table = range(6000).selectExpr("id", "id * 7 % 3000 AS k", "repeat('x', 7000) AS padding");
    const [open, closed, seen] = [new Set(), new Set(), []];
    let mostOpen = 0;
    const files = {
      write(folder, { columns }) {
        if (closed.has(folder)) throw new Error(`${folder} was opened twice`);
        mostOpen = Math.max(mostOpen, open.add(folder).size);
        for (const id of columns[0].values) (seen[folder.slice(2, -1)] ??= []).push(id);
      },
      closeAll: () => open.forEach((folder) => closed.add(folder) && open.delete(folder)),
    };
    const writer = new FolderWriter(files, new Partitioner({ fields: table.schema.fields, timeZone: "UTC" }, [1]));
    for await (const batch of table.result().batches()) await writer.write(batch);
    await writer.end();
    expect([mostOpen, closed.size]).toEqual([32, 3000]);
    expect(
      seen.every(([first, second, third], k) => (first * 7) % 3000 === k && second === first + 3000 && !third),
    ).toBe(true);
  });
});

describe("modes", () => {
  it.each([undefined, "k"])("fail, ignore, append and overwrite (partitioned by %s)", async (partitionBy) => {
    const path = newPath();
    await keyed(0, 2).write.mode("append").csv(path, { partitionBy });
    expect(await codeOf(keyed(2, 4).write.csv(path, { partitionBy }))).toBe("PATH_ALREADY_EXISTS");
    await keyed(2, 4).write.mode("ignore").csv(path, { partitionBy });
    await keyed(4, 6).write.mode("append").csv(path, { partitionBy });
    await keyed(6, 7).write.mode("append").csv(path, { partitionBy });
    expect(await idsIn(path)).toEqual([0, 1, 4, 5, 6]);
    await read.csv(path, "id LONG, k LONG").where("id > 3").write.csv(path, { partitionBy, mode: "overwrite" });
    expect(await idsIn(path)).toEqual([4, 5, 6]);
    expect(readdirSync(dirname(path))).toEqual([basename(path)]);
  });

  it("lose no rows when appends race, and let one of two creators win", async () => {
    const [path, other] = [newPath(), newPath()];
    await Promise.all(
      [0, 2, 4, 6].map((id) =>
        keyed(id, id + 2)
          .write.mode("append")
          .partitionBy("k")
          .csv(path),
      ),
    );
    expect(await idsIn(path)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    const outcomes = await Promise.allSettled([range(1).write.csv(other), range(1).write.csv(other)]);
    expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual(["PATH_ALREADY_EXISTS", undefined]);
  });

  it("leave the old data when the query fails or is stopped", async () => {
    const path = newPath();
    await range(2).write.csv(path);
    expect(await codeOf(range(50_000).selectExpr("1 div (id - 49999) AS id").write.mode("overwrite").csv(path))).toBe(
      "DIVIDE_BY_ZERO",
    );
    for (const signal of [AbortSignal.abort(), AbortSignal.timeout(50)])
      expect(await codeOf(range(1e12).write.mode("append").csv(path, { signal }))).toBe("ABORTED");
    expect([await idsIn(path), readdirSync(dirname(path))]).toEqual([[0, 1], ["table"]]);
  });

  it("write through a link, and keep permissions", async () => {
    for (const singleFile of [false, true]) {
      const [path, link] = [newPath(), newPath()];
      symlinkSync(path, link);
      await range(1).write.csv(link, { singleFile });
      chmodSync(path, 0o700);
      await range(2).write.csv(link, { singleFile, mode: "overwrite" });
      expect([await idsIn(path), lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([
        [0, 1],
        true,
        0o700,
      ]);
    }
  });

  it.each([
    [{ "notes.txt": "" }],
    [{ "customers.csv": "", "orders.csv": "" }],
    [{ _SUCCESS: "", "part-0.csv": "", "src/part-1.csv": "" }],
    [{ "part-0.csv": "", ".git/HEAD": "" }],
    [{ "part-0.parquet": "", "_delta_log/0.json": "" }],
  ])("do not overwrite %j", async (files) => {
    const folder = folderOf(files);
    expect(await codeOf(range(1).write.mode("overwrite").csv(folder))).toBe("UNSUPPORTED_OVERWRITE.PATH");
    expect(filesIn(folder)).toEqual(Object.keys(files).sort());
  });

  it("do not overwrite the working directory, a home folder, or one kind of thing with another", async () => {
    const [empty, notes] = [folderOf({}), newPath("notes.txt")];
    const refusal = async (path, options) =>
      (await failureOf(range(1).write.mode("overwrite").csv(path, options))).problem;
    const cwd = vi.spyOn(process, "cwd").mockReturnValue(empty);
    expect(await refusal(empty).finally(() => cwd.mockRestore())).toContain("it is the working directory");
    vi.stubEnv("HOME", empty);
    expect(await refusal(empty).finally(() => vi.unstubAllEnvs())).toContain("it is the home folder");
    expect(await refusal(empty, { singleFile: true })).toContain("it is a folder");
    writeFileSync(notes, "mine");
    expect([await refusal(notes), readFileSync(notes, "utf8")]).toEqual([
      expect.stringContaining("not named as a data file"),
      "mine",
    ]);
  });

  it("overwrite what Spark wrote, but append only its like", async () => {
    const folder = folderOf({
      _SUCCESS: "",
      "._SUCCESS.crc": "",
      "k=1/part-00000-a.c000.csv": "id\n9",
      "k=1/.part-00000-a.c000.csv.crc": "",
    });
    expect(await codeOf(keyed(0, 1).write.mode("append").csv(folder))).toBe("CONFLICTING_PARTITION_COLUMN_NAMES");
    expect(await codeOf(keyed(0, 1).write.mode("append").partitionBy("k").json(folder))).toBe("INVALID_OPTIONS");
    await range(1).write.mode("overwrite").csv(folder);
    expect(filesIn(folder)).toEqual(["_SUCCESS", "part-00000-0.csv"]);
  });

  it("make a reader of a file that was replaced fail, and not mix the two", async () => {
    const [path, schema] = [newPath(), parseSchema("id INT")];
    await range(2).write.csv(path, { singleFile: true });
    const [{ reader, spec }] = await csv(path)[planScan]({
      schema,
      columns: schema,
      timeZone: "UTC",
      caseSensitive: false,
    });
    await new Promise((done) => setTimeout(done, 20));
    await range(5, 9).write.csv(path, { singleFile: true, mode: "overwrite" });
    expect((await failureOf(reader.read(spec, {}).next())).problem).toContain("was replaced");
  });
});

describe("pruning", () => {
  const folder = folderOf({
    "k=2/a.csv": "id\n2",
    "k=10/a.csv": "id\n10",
    "k=__HIVE_DEFAULT_PARTITION__/a.csv": "id\n0",
    "k=5/a.csv": "unreadable",
  });
  const table = read.csv(folder, "id INT, k INT");

  it.each([
    ["k = 2", [2]],
    ["k > 5", [10]],
    ["5 > k", [2]],
    ["k <= 2", [2]],
    ["k >= 6 AND k IS NOT NULL AND id > 0", [10]],
    ["k IN (2, 10)", [10, 2]],
    ["k IS NULL", [0]],
  ])("opens only the folders where %s", async (filter, ids) => {
    expect((await table.where(filter).collect()).map(({ id }) => id)).toEqual(ids);
  });

  it("opens a folder that passes", async () =>
    expect(await codeOf(table.where("k >= 5").collect())).toBe("COLUMN_NOT_FOUND"));
});
