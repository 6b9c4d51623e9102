import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { connect as connectSocket, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pythonCommand } from "../../../scripts/python.js";

export const HOST = "127.0.0.1";

// The JVMs are killed on "exit", which a signal alone would skip.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

export const python = (...args) => execFileSync(pythonCommand(), args, { encoding: "utf8", maxBuffer: 1 << 26 });

/** A port that was free a moment ago, and on which nothing listens now. */
export async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Gives the first result that is truthy. */
export async function until(what, check, seconds = 240) {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(100)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connectSocket(port, HOST, () => (socket.destroy(), resolve(true)));
    socket.on("error", () => resolve(false));
  });
}

/** The JVMs of the pinned pyspark, on loopback, with all their files in one temporary folder. */
export class SparkProcesses {
  folder = mkdtempSync(join(tmpdir(), "flintset-spark-"));
  home = python("-c", "import pyspark; print(pyspark.__path__[0])").trim();
  children = [];

  /** Each leads a process group, which holds the executors that it starts. */
  start(name, args, env = {}) {
    const log = join(this.folder, `${name}.log`);
    const output = openSync(log, "w");
    const child = spawn(join(this.home, "bin/spark-class"), args, {
      cwd: this.folder,
      detached: true,
      stdio: ["ignore", output, output],
      env: {
        ...process.env,
        SPARK_REMOTE: undefined,
        SPARK_HOME: this.home,
        SPARK_SCALA_VERSION: "2.13",
        SPARK_LOCAL_IP: HOST,
        SPARK_LOCAL_HOSTNAME: HOST,
        SPARK_LOCAL_DIRS: this.folder,
        SPARK_DAEMON_MEMORY: "2g",
        // These JVMs live too briefly to gain from the optimising compiler.
        JAVA_TOOL_OPTIONS: `-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -Djava.io.tmpdir=${this.folder}`,
        ...env,
      },
    });
    const kill = () => {
      try {
        process.kill(-child.pid, "SIGKILL");
      } catch (error) {
        if (error.code !== "ESRCH") throw error;
      }
    };
    const started = {
      exited: once(child, "exit"),
      log: () => readFileSync(log, "utf8"),
      kill: () => (
        process.off("exit", kill),
        this.children.splice(this.children.indexOf(started), 1),
        kill(),
        started.exited
      ),
      listening: (port) =>
        until(`${name} to listen`, () => {
          if (child.exitCode === null) return isListening(port);
          throw new Error(`${name} stopped. It needs Java 17 or 21.\n${started.log().slice(-3000)}`);
        }),
    };
    process.on("exit", kill);
    this.children.push(started);
    return started;
  }

  /** Gives the server's port. */
  async startConnectServer(master, config = {}, env = {}) {
    const port = await freePort();
    const settings = {
      "spark.connect.grpc.binding.address": HOST,
      "spark.connect.grpc.binding.port": port,
      "spark.driver.host": HOST,
      "spark.driver.bindAddress": HOST,
      "spark.ui.enabled": false,
      "spark.log.level": "OFF",
      "spark.sql.shuffle.partitions": 2,
      "spark.sql.warehouse.dir": join(this.folder, "warehouse"),
      ...config,
    };
    const options = Object.entries(settings).flatMap(([key, value]) => ["--conf", `${key}=${value}`]);
    const main = ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "spark-internal"];
    await this.start(
      "server",
      ["org.apache.spark.deploy.SparkSubmit", "--master", master, ...options, ...main],
      env,
    ).listening(port);
    return port;
  }

  async stop() {
    await Promise.all([...this.children].map((child) => child.kill()));
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
