import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { HOST } from "../processes.js";
import { startProxy } from "../proxy.js";
import { anyServer, failure, folder, session } from "../server.js";

async function throughProxy(options) {
  const proxy = await startProxy(Number(/:(\d+)/.exec(await anyServer())[1]));
  const spark = await session(options, `sc://${HOST}:${proxy.port}`);
  return { proxy, spark: (onTestFinished(async () => (await spark.close(), proxy.close())), spark) };
}

/** A job that takes every core for hours, unless it is interrupted. */
const endless = (spark) => spark.range(0, 1e14, 1, 8).selectExpr("max(xxhash64(id))");

async function expectIdle() {
  expect(await (await session()).range(3).count({ signal: AbortSignal.timeout(60_000) })).toBe(3);
}

describe("a connection", () => {
  test("that drops in mid-stream loses and repeats no row", async () => {
    const { proxy, spark } = await throughProxy();
    let dropAt = 1_000_000;
    proxy.onData = () => {
      if (proxy.bytesDown < dropAt) return;
      dropAt += 2_500_000;
      proxy.drop();
    };
    let next = 0;
    for await (const { id } of spark.range(0, 1_500_000, 1, 30)) if (id !== next++) expect(id).toBe(next - 1);
    expect(next).toBe(1_500_000);
    expect(proxy.connections).toBeGreaterThan(4);
  });

  test.each(["up", "down"])("that drops as a write's first bytes go %s writes once", async (way) => {
    const { proxy, spark } = await throughProxy();
    const path = join(folder, `once-${way}`);
    let isSent = false;
    proxy.onData = (direction, bytes) => {
      isSent ||= bytes.includes(path);
      if (isSent && direction === way && proxy.connections === 1) proxy.drop();
    };
    await spark.write(spark.range(5)).format("json").mode("append").save(path);
    expect(proxy.connections).toBe(2);
    expect(await spark.read.json(path, "id LONG").count()).toBe(5);
  });

  test("that stays down is given up", async () => {
    const { proxy, spark } = await throughProxy({ reconnectTimeout: 300 });
    proxy.onData = proxy.drop;
    expect((await failure(spark.range(1).collect())).code).toBe("SPARK_UNAVAILABLE");
    proxy.onData = () => {};
    await expect.poll(() => spark.range(1).collect(), { timeout: 30_000 }).toEqual([{ id: 0 }]);
  });

  test("carries rows only as fast as they are taken", async () => {
    const { proxy, spark } = await throughProxy();
    const rows = spark.range(0, 6_000_000, 1, 120).toLocalIterator();
    await rows.next();
    for (let before; before !== proxy.bytesDown; await sleep(1500)) before = proxy.bytesDown;
    // All of them are 48 MB.
    expect(proxy.bytesDown).toBeLessThan(16_000_000);
    await rows.return();
  });

  test("an abort interrupts the job", async () => {
    const spark = await session();
    expect((await failure(endless(spark).collect({ signal: AbortSignal.timeout(2000) }))).code).toBe("ABORTED");
    await expectIdle();
    expect((await failure(spark.range(1).collect({ signal: AbortSignal.abort() }))).code).toBe("ABORTED");
  });

  test("closing stops its queries, and releases the session", async () => {
    const url = `${await anyServer()}/;session_id=${randomUUID()};user_id=someone`;
    const [spark, twin] = [await session({}, url), await session({}, url)];
    await spark.execute("CREATE TEMPORARY VIEW v AS SELECT 1 AS a");
    expect(await twin.table("v", "a INT").count()).toBe(1);
    const running = failure(endless(spark).collect());
    await sleep(1500);
    await spark.close();
    for (const error of [running, failure(spark.range(1).collect()), failure(twin.range(1).collect())])
      expect((await error).code).toBe("INVALID_HANDLE.SESSION_CLOSED");
    await expectIdle();
  });

  test("refuses local rows past its message size", async () => {
    const spark = await session({}, `${await anyServer()}/;grpc_max_message_size=100000`);
    const large = spark.fromRows([{ text: "x".repeat(200_000) }], "text STRING").selectExpr("length(text)");
    expect((await failure(large.collect())).code).toBe("SPARK_LIMIT_EXCEEDED");
  });
});
