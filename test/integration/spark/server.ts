import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "flintset/spark";
import { afterAll, onTestFinished } from "vitest";
import { HOST, SparkProcesses } from "./processes.js";

let processes;
let own;

export const folder = mkdtempSync(join(tmpdir(), "flintset-spark-data-"));

/** A server with Hive's embedded metastore, started when first asked for. Its defaults are not those that Flintset needs. */
export function ownServer() {
  processes ??= new SparkProcesses();
  own ??= processes.startConnectServer("local[2]", {
    "spark.sql.catalogImplementation": "hive",
    "spark.sql.ansi.enabled": false,
    "spark.sql.session.timeZone": "Asia/Tokyo",
    "spark.connect.execute.reattachable.senderMaxStreamSize": "4m",
  });
  return own.then((port) => `sc://${HOST}:${port}`);
}

/** SPARK_REMOTE may name a server on this machine to use where Hive is not needed. */
export async function anyServer() {
  return process.env.SPARK_REMOTE ?? ownServer();
}

/** A session that is closed after the test. */
export async function session(options, url = anyServer()) {
  const spark = await connect(await url, options);
  onTestFinished(() => spark.close());
  return spark;
}

export const failure = (action) =>
  action.then(
    () => Promise.reject(new Error("It did not fail.")),
    (error) => error,
  );

afterAll(async () => {
  await processes?.stop();
  rmSync(folder, { recursive: true });
});
