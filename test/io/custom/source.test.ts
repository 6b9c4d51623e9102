import { tableFromArrays } from "apache-arrow";
import { defineSource, range, read } from "flintset";
import * as runtime from "flintset/runtime";
import { describe, expect, it } from "vitest";
import { accessLog } from "../../../examples/custom-source/access-log.js";
import { MODES } from "../../engine/modes.js";
import { failureOf, scratchFolders } from "../text/scan.js";

const folderOf = scratchFolders();

describe("a defined source", () => {
  it("takes rows, arrays and Arrow data in any mix, in order", async () => {
    const table = tableFromArrays({ other: Float64Array.of(0, 0), N: Int32Array.of(4, 5) });
    const source = defineSource({
      partitions: async () => ["mixed", "table", "array"],
      read: async (part) =>
        ({ mixed: [{ n: 1 }, [{ n: 2 }, { n: 3 }], table.batches[0], { n: 6 }], table, array: [{ n: 7 }] })[part],
    });
    expect((await read.source(source, "n INT NOT NULL").collect()).map(({ n }) => n)).toEqual([
      1, 2, 3, 4, 5, 6, 4, 5, 7,
    ]);
  });

  it("hears of columns, filters and limits, and may ignore them", async () => {
    const requests = [];
    const rows = [
      { n: 1, day: "2024-01-01" },
      { n: 2, day: "2024-03-01" },
    ];
    const table = read.source(
      defineSource({ read: (_, request) => (requests.push(request), rows) }),
      "n INT, day DATE, at TIMESTAMP",
    );
    expect(await table.where("day > DATE'2024-02-01'").select("n").collect()).toEqual([{ n: 2 }]);
    expect(requests[0].columns.map(({ name }) => name)).toEqual(["n", "day"]);
    expect(requests[0].filters).toMatchObject([{ column: { name: "day" }, operator: ">", values: ["2024-02-01"] }]);
    await table.take(1);
    expect(requests[1].limit).toBe(1);
    await table.where("at < TIMESTAMP'2024-01-01 00:00:00.0005' AND at > TIMESTAMP'2020-01-01'").count();
    expect(requests[2].filters).toMatchObject([{ operator: ">", values: [new Date("2020-01-01")] }]);
  });

  it("is closed when a query stops early", async () => {
    let isClosed = false;
    const endless = defineSource({
      *read() {
        try {
          for (let n = 0; ; n++) yield { n };
        } finally {
          isClosed = true;
        }
      },
    });
    expect(await read.source(endless, "n INT").take(2)).toEqual([{ n: 0 }, { n: 1 }]);
    expect(isClosed).toBe(true);
  });

  it("says where it failed", async () => {
    const failure = (definition) => failureOf(read.source(defineSource(definition), "n INT").collect());
    const cause = new Error("no connection");
    expect(await failure({ read: () => [{ n: 1 }, { n: "x" }] })).toMatchObject({
      location: "row 1 of partition 0 of the source",
    });
    expect(await failure({ read: () => Promise.reject(cause) })).toMatchObject({
      code: "DATA_SOURCE_EXTERNAL_ERROR",
      cause,
    });
    expect(await failure({ partitions: () => Promise.reject(cause), read: () => [] })).toMatchObject({ cause });
    expect(await failure({ read() {} })).toMatchObject({ code: "INVALID_ARGUMENT" });
    expect(await failureOf(read.infer(defineSource({ read: () => [] })))).toMatchObject({
      code: "UNABLE_TO_INFER_SCHEMA",
    });
  });

  it("is read on workers when it names a module", async () => {
    const folder = folderOf({
      "threads.mjs": `import { threadId } from "node:worker_threads";
        export async function read() {
          await new Promise((done) => setTimeout(done, threadId === 0 ? 100 : 0));
          return [{ thread: threadId }];
        }`,
    });
    const module = `file://${folder}/threads.mjs`;
    const source = defineSource({ partitions: () => Array(200).fill(0), read: (await import(module)).read, module });
    const rows = await MODES.threads().read.source(source, "thread INT").collect();
    expect([rows.length, rows.some(({ thread }) => thread > 0)]).toEqual([200, true]);
  });
});

describe("the access log example", () => {
  const folder = folderOf({
    "a.log": '10.0.0.1 - - [10/Oct/2000:13:55:36 -0700] "GET /a.gif HTTP/1.0" 200 2326\n',
    "b.log": '10.0.0.2 - - [11/Oct/2000:00:00:00 +0000] "HEAD / HTTP/1.1" 304 -\n',
    "c.log": "not a request\n",
  });

  it.each(["plain", "threads"])("opens only the files that a query wants (%s)", async (mode) => {
    const log = await MODES[mode]().read.infer(accessLog(folder));
    expect(await log.where("file IN ('a.log', 'b.log')").select("time", "path", "bytes").collect()).toEqual([
      { time: new Date("2000-10-10T20:55:36Z"), path: "/a.gif", bytes: 2326 },
      { time: new Date("2000-10-11T00:00:00Z"), path: "/", bytes: null },
    ]);
    expect((await failureOf(log.count())).message).toContain("c.log has a line that is no request");
  });
});

it.each(["csv", "json", "parquet", "arrow", "avro"])(
  "a source of %s files goes where a defined one does",
  async (format) => {
    const path = `${folderOf({})}/no-extension`;
    const options = format === "csv" ? { delimiter: "~" } : {};
    await range(7, 8)
      .selectExpr("id", "'a' AS s")
      .write[format](path, { ...options, singleFile: true });
    const source = runtime[format](path, options);
    expect(await (await read.infer(source)).collect()).toEqual([{ id: 7, s: "a" }]);
    expect(await read.source(source, "s STRING").collect()).toEqual([{ s: "a" }]);
  },
);
