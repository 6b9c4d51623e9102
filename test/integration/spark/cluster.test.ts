import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { connect } from "flintset/spark";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { freePort, HOST, SparkProcesses, until } from "./processes.js";
import { startProxy } from "./proxy.js";

const TOKEN = "made-up/token+1=";
const processes = new SparkProcesses();
const workers = [];
let port, statusUrl;

const urlOf = (port, token = TOKEN, more = "") => `sc://${HOST}:${port}/;token=${encodeURIComponent(token)}${more}`;
const status = async () => (await fetch(statusUrl)).json();

beforeAll(async () => {
  const [masterPort, pagePort] = [await freePort(), await freePort()];
  const master = `spark://${HOST}:${masterPort}`;
  const place = async (page) => ["--host", HOST, "--webui-port", String(page ?? (await freePort()))];
  const env = { SPARK_MASTER_OPTS: "-Dspark.master.rest.enabled=false" };
  await processes
    .start(
      "master",
      ["org.apache.spark.deploy.master.Master", ...(await place(pagePort)), "--port", String(masterPort)],
      env,
    )
    .listening(pagePort);
  statusUrl = `http://${HOST}:${pagePort}/json/`;
  for (const name of ["first", "second"]) {
    const size = ["--cores", "1", "--memory", "600m", "--work-dir", join(processes.folder, name)];
    workers.push(processes.start(name, ["org.apache.spark.deploy.worker.Worker", ...(await place()), ...size, master]));
  }
  const config = {
    "spark.executor.memory": "512m",
    "spark.cores.max": 2,
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "240s",
  };
  port = await processes.startConnectServer(master, config, { SPARK_CONNECT_AUTHENTICATE_TOKEN: TOKEN });
});

afterAll(() => processes.stop());

test("a wrong or missing token is refused, and shows in no error", async () => {
  for (const url of [urlOf(port, "wrong-token"), `sc://${HOST}:${port}`]) {
    const error = await connect(url, { connectTimeout: 120_000 }).catch((error) => error);
    expect(error.code).toBe("SPARK_ACCESS_DENIED");
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain("wrong-token");
  }
});

test("TLS needs a certificate that is trusted, and a token that Spark repeats is hidden", async () => {
  const [keyPath, certPath] = ["key.pem", "cert.pem"].map((name) => join(processes.folder, name));
  const subject = ["-subj", "/CN=localhost", "-addext", `subjectAltName=DNS:localhost,IP:${HOST}`];
  execFileSync(
    "openssl",
    ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "1", ...subject, "-keyout", keyPath, "-out", certPath],
    { stdio: "pipe" },
  );
  const cert = readFileSync(certPath);
  const proxy = await startProxy(port, { key: readFileSync(keyPath), cert });
  const url = urlOf(proxy.port, TOKEN, ";use_ssl=true").replace(HOST, "localhost");
  await expect(connect(url)).rejects.toMatchObject({
    code: "SPARK_UNAVAILABLE",
    message: expect.stringMatching(/self.signed/),
  });

  const spark = await connect(url, { ca: cert, connectTimeout: 120_000 });
  onTestFinished(async () => (await spark.close(), proxy.close()));
  expect(await spark.range(3).count()).toBe(3);
  const error = await spark
    .fromRows([{ text: TOKEN }], "text STRING")
    .selectExpr("CAST(text AS INT)")
    .collect()
    .catch((error) => error);
  expect(error).toMatchObject({ code: "CAST_INVALID_INPUT", message: expect.stringContaining("'***'") });
  expect(inspect([error, spark, spark.range(1)], { depth: null, showHidden: true })).not.toContain("made-up");
});

test("a query outlives a worker that is killed under it", async () => {
  const spark = await connect(urlOf(port), { connectTimeout: 120_000 });
  onTestFinished(() => spark.close());
  // The rows come slowly after a shuffle, whose files are lost with the worker. Each says which worker made it.
  await spark.execute("SET spark.sql.adaptive.enabled = false");
  const slow = await spark.execute(`
    SELECT id, CASE WHEN id % 100 = 0 THEN reflect('java.lang.Thread', 'sleep', 500L) END AS pause, reflect('java.lang.System', 'getProperty', 'user.dir') AS home
    FROM (SELECT /*+ REPARTITION(16) */ id FROM range(0, 3200, 1, 4))`);
  const rows = [];
  for await (const row of slow) {
    if (rows.push(row) > 1) continue;
    expect((await status()).aliveworkers).toBe(2);
    await workers[row.home.includes("first") ? 0 : 1].kill();
  }
  expect(rows.map(({ id }) => Number(id)).sort((a, b) => a - b)).toEqual([...Array(3200).keys()]);
  expect(rows.at(-1).home).not.toBe(rows[0].home);
  await until("the master to miss the worker", async () => (await status()).aliveworkers === 1, 90);
});
