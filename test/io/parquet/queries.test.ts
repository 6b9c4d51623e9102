import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { read, sql } from "flintset";
import { describe, expect, it, onTestFinished } from "vitest";
import { MODES } from "../../engine/modes.js";
import { SHARED_DATA, scratchFolders } from "../text/scan.js";
import { digestOf } from "./digest.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const folderOf = scratchFolders();

describe("Parquet in queries", () => {
  it("is written, and read on several threads in order", async () => {
    const session = MODES.threads();
    const path = `${folderOf({})}/out`;
    await session
      .sql("SELECT id, concat('k', id % 3) AS k, CAST(id / 4 AS DECIMAL(15,2)) AS d FROM range(0, 150000, 1, 1)")
      .write.parquet(path, { rowGroupRows: 70_000 });
    const table = session.read.parquet(path, "id INT NOT NULL, k STRING, d DECIMAL(15,2)");
    expect(await table.where("id BETWEEN 69999 AND 70000 OR id = 149999").collect()).toEqual([
      { id: 69_999, k: "k0", d: "17499.75" },
      { id: 70_000, k: "k1", d: "17500.00" },
      { id: 149_999, k: "k2", d: "37499.75" },
    ]);
    expect(await table.where("id >= 140000 AND k = 'k0'").count()).toBe(3333);
    expect(await table.selectExpr("sum(d) AS total").first()).toEqual({ total: `${(149_999 * 150_000) / 8}.00` });
  });

  it.each(["true", "id % 5 > 0", "id % 11 = 0"])(
    "is grouped by dictionaries with nulls where %s",
    async (condition) => {
      const path = `${folderOf({})}/out`;
      // The last row brings a combination that no earlier batch had.
      const rows = sql(`SELECT id, concat('a', nullif(id % 3, 0)) AS a, concat('b', IF(id = 59999, 9, id % 4)) AS b,
      concat('c', nullif(id % 7, 1)) AS c FROM range(0, 60000, 1, 1)`);
      await rows.write.parquet(path);
      const table = await read.infer(path);
      for (const keys of ["a", "b", "b, c, a"]) {
        const query = `SELECT ${keys}, sum(id) AS total FROM t WHERE ${condition} GROUP BY ${keys} ORDER BY ${keys}`;
        expect(await sql(query, { t: table }).collect()).toEqual(await sql(query, { t: rows }).collect());
      }
    },
  );

  it("gives the flights that the CSV has, from Spark's folder", async ({ skip }) => {
    skip(!existsSync(SHARED_DATA), `${SHARED_DATA} is absent`);
    const paths = ["parquet/2010-summary.parquet", "csv/2010-summary.csv"];
    const [ours, text] = await Promise.all(
      paths.map(async (path) => (await read.infer(`${SHARED_DATA}/flights/${path}`)).collect()),
    );
    expect(ours).toHaveLength(255);
    expect(ours).toEqual(text);
  });

  it("is read in ranges over HTTP", async () => {
    const file = readFileSync(fixture("nested.parquet"));
    const server = createServer(({ headers }, response) => {
      const [start, last] = headers.range.match(/\d+/g).map(Number);
      response.writeHead(206, { "content-range": `bytes ${start}-${last}/${file.length}` });
      response.end(file.subarray(start, last + 1));
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close().closeAllConnections());
    const { fixtures } = JSON.parse(readFileSync(fixture("digests.json"), "utf8"));
    expect(await digestOf(`http://127.0.0.1:${server.address().port}/a`)).toBe(fixtures["nested.parquet"]);
  });

  it("is read and written where there is no WebAssembly", async () => {
    const folder = folderOf({});
    const rows = sql("SELECT id, IF(id % 7 = 0, NULL, concat('text ', id)) AS s FROM range(0, 20000, 1, 1)");
    await rows.write.parquet(`${folder}/zstd`, { compression: "zstd" });
    const script = `
      import { read } from ${JSON.stringify(new URL("../../../dist/src/index.js", import.meta.url))};
      const table = await read.infer("zstd");
      await table.write.parquet("snappy");
      await table.write.parquet("again", { compression: "zstd" }).catch(({ code }) => console.log(code));`;
    const flags = ["--no-expose-wasm", "--input-type=module", "-e", script];
    expect(execFileSync(process.execPath, flags, { cwd: folder, encoding: "utf8" })).toBe("CODEC_NOT_AVAILABLE\n");
    expect(await (await read.infer(`${folder}/snappy`)).collect()).toEqual(await rows.collect());
  });
});
