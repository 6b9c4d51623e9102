import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createSession, query } from "flintset";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createEngineSession } from "../../src/dataset/session.js";
import { planScan } from "../../src/runtime/source.js";

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "flintset-test-"));
  vi.stubEnv("TMPDIR", folder);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

const ROWS = 400_000;
const shuffled = (session) => session.range(0, ROWS, 1, 4).selectExpr(`id * 7919 % ${ROWS} AS k`, "id");

function runScript(script, prefix = "") {
  return spawnSync("bash", ["-c", `${prefix} exec "$0" --input-type=module -e "$1"`, process.execPath, script], {
    encoding: "utf8",
    timeout: 60_000,
  });
}

describe("spilling", () => {
  const session = createSession({ memoryLimit: "1MiB" });

  test("uses a private folder, and removes it when the reader stops early", async () => {
    for await (const row of shuffled(session).orderBy("k")) {
      const [spill] = readdirSync(folder);
      expect(statSync(join(folder, spill)).mode & 0o777).toBe(0o700);
      expect(readdirSync(join(folder, spill)).length).toBeGreaterThan(0);
      expect(row.k).toBe(0);
      break;
    }
    expect(readdirSync(folder)).toEqual([]);
  });

  test("removes the folder after success", async () => {
    expect(await shuffled(session).distinct().count()).toBe(ROWS);
    expect(readdirSync(folder)).toEqual([]);
  });

  test("removes the folder after failure", async () => {
    const failing = shuffled(session)
      .orderBy("k")
      .selectExpr(`1 / (k - ${ROWS - 1})`);
    await expect(failing.toArrow()).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
    expect(readdirSync(folder)).toEqual([]);
  });

  test("removes the folder after an abort", async () => {
    const endless = session.range(1e13).orderBy("id DESC");
    await expect(endless.collect({ signal: AbortSignal.timeout(100) })).rejects.toMatchObject({ code: "ABORTED" });
    expect(readdirSync(folder)).toEqual([]);
  });

  test("removes the folder at exit when an iterator is abandoned", () => {
    const script = `import { createSession } from "flintset";
      const rows = createSession({ memoryLimit: "1MiB" }).range(400000).orderBy("id DESC").toLocalIterator();
      console.log((await rows.next()).value.id);`;
    expect(runScript(script).stdout).toBe("399999\n");
    expect(readdirSync(folder)).toEqual([]);
  });

  test.skipIf(process.platform === "win32")("says so when the disk is full", () => {
    const script = `import { createSession } from "flintset";
      await createSession({ memoryLimit: "1MiB" }).range(400000).orderBy("id").toArrow().catch((error) => console.log(error.code, error.advice));`;
    expect(runScript(script, "ulimit -f 64;").stdout).toBe(
      "DISK_FULL Set TMPDIR to a folder with more room, or raise memoryLimit.\n",
    );
    expect(readdirSync(folder)).toEqual([]);
  });

  test.each(["12 parsecs", 100, -1, NaN])("refuses the limit %s", (memoryLimit) => {
    expect(() => createSession({ memoryLimit })).toThrow(/memoryLimit is .* "512MB"/);
  });
});

describe("threads", () => {
  /** A source whose splits run this code on a worker, and give one row each. */
  function tableReadBy(session, body) {
    const path = join(folder, "reader.mjs");
    writeFileSync(
      path,
      `import { threadId } from "node:worker_threads";
      export const reader = { *read() { ${body}
        yield { length: 1, columns: [{ length: 1, validity: null, values: Int32Array.of(threadId), offsets: new Int32Array(0), codes: null, children: [] }] }; } };`,
    );
    const split = { reader: { module: pathToFileURL(path).href }, spec: undefined, bytes: 1e7 };
    return session.fromSource("test", [{ name: "thread", type: { kind: "int" }, nullable: false }], {
      [planScan]: async () => [split, split],
    });
  }

  test("large inputs are read on two workers", async () => {
    const threads = (await tableReadBy(createEngineSession({ threads: 2 }), "").collect()).map((row) => row.thread);
    expect(new Set([0, ...threads]).size).toBe(3);
  });

  test("a worker that dies fails its query alone", async () => {
    const session = createEngineSession({ threads: 2 });
    const healthy = session.range(5e6).agg("sum(id) AS total");
    const [dying, living] = await Promise.allSettled([
      tableReadBy(session, "process.exit(3);").collect(),
      healthy.first(),
    ]);
    expect(dying.reason).toMatchObject({ code: "WORKER_DIED", problem: "a worker thread stopped (exit code 3)" });
    expect(living.value).toEqual({ total: (5e6 * (5e6 - 1)) / 2 });
    expect(await healthy.first()).toEqual(living.value);
  });

  test("an error on a worker keeps its code and the user's line", async () => {
    const failing = createSession({ threads: 2 }).range(4e6).agg("sum(1 / (id - 3000000))");
    await expect(failing.first()).rejects.toMatchObject({
      code: "DIVIDE_BY_ZERO",
      location: expect.stringMatching(/resources\.test\.ts:\d+, in /),
    });
  });

  test.each([1, 2])("an abort stops a query on %i threads, and others go on", async (threads) => {
    const session = createSession({ threads });
    const endless = session
      .range(1e15)
      .agg("max(id)")
      .collect({ signal: AbortSignal.timeout(50) });
    const counts = [1, 2, 3].map((divisor) => session.range(3e6).where(`id % ${divisor} = 0`).count());
    await expect(endless).rejects.toMatchObject({ code: "ABORTED" });
    expect(await Promise.all(counts)).toEqual([3e6, 1.5e6, 1e6]);
  });

  test("an abort stops a join that makes many rows from few", async () => {
    const session = createSession({ threads: 2 });
    const pairs = session.range(0, 2e6, 1, 2).crossJoin(session.range(2e6).toDF("other")).where("id + other < 0");
    await expect(pairs.count({ signal: AbortSignal.timeout(300) })).rejects.toMatchObject({ code: "ABORTED" });
  });

  test("a signal that is aborted already runs nothing", async () => {
    await expect(createSession().range(1).count({ signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "ABORTED",
    });
  });

  test("an idle pool lets the process end", () => {
    const { stdout, status } = runScript(
      `import { createSession } from "flintset"; console.log(await createSession({ threads: 2 }).range(4e6).count());`,
    );
    expect([stdout, status]).toEqual(["4000000\n", 0]);
  });

  test("order and seeded samples do not depend on the number of threads", async () => {
    const run = (threads) =>
      createSession({ threads })
        .range(0, 2e6, 1, 7)
        .groupBy({ k: "id * 31 % 50021" })
        .count()
        .sample(0.001, 9)
        .collect();
    const [one, two, three] = [await run(1), await run(2), await run(3)];
    expect(one.length).toBeGreaterThan(20);
    expect(two).toEqual(one);
    expect(three).toEqual(one);
  });
});

describe("a Dataset as a query's input", () => {
  const inputs = [
    { name: "numbers", kind: "table", fields: [{ name: "id", type: { kind: "long" }, nullable: false }] },
  ];
  const firstOdd = query(({ numbers }) => numbers.where("id % 2 = 1").limit(2), undefined, inputs);
  const session = createSession();

  test("computes only the columns that are read", async () => {
    const numbers = session.range(9).selectExpr("1 / (id - id) AS failing", "id");
    expect(await firstOdd({ numbers }).collect()).toEqual([{ id: 1 }, { id: 3 }]);
  });

  test("is streamed under a memory limit", async () => {
    expect(await firstOdd({ numbers: session.range(0, 1e14, 1, 1) }, { memoryLimit: "64MB" }).collect()).toEqual([
      { id: 1 },
      { id: 3 },
    ]);
  });

  test("stops when the query is aborted", async () => {
    const numbers = session.range(1e15).agg("count(*) AS id");
    await expect(firstOdd({ numbers }, { signal: AbortSignal.timeout(50) }).collect()).rejects.toMatchObject({
      code: "ABORTED",
    });
  });
});
