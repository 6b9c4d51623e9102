import { execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, readdirSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { freePort, startServer } from "../processes.js";

const require = createRequire(new URL("../drivers/package.json", import.meta.url));

export const PASSWORD = "s3cr:t/@w0rd";
const CREDENTIALS = `tester:${encodeURIComponent(PASSWORD)}`;

/** A database, with a way to it that does not go through Flintset. */
export interface TestDatabase {
  readonly url: string;
  /** Runs SQL, and gives the last statement's rows as lists of text. */
  run(text: string): Promise<(string | null)[][]>;
  tables(): Promise<string[]>;
  /** How many connections there are besides the test's own. */
  connections(): Promise<number>;
  stop(): Promise<void>;
}

const asText = (rows) => rows.map((row) => row.map((value) => (value === null ? null : String(value))));

/** PostgreSQL refuses to run as root. */
function postgresAccount() {
  if (process.getuid() !== 0) return { uid: process.getuid(), gid: process.getgid() };
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  return { uid, gid };
}

export async function startPostgres(): Promise<TestDatabase> {
  const { Client } = require("pg");
  const bin = `/usr/lib/postgresql/${readdirSync("/usr/lib/postgresql").sort().at(-1)}/bin`;
  const folder = mkdtempSync(join(tmpdir(), "flintset-postgres-"));
  const account = { ...postgresAccount(), cwd: folder };
  chownSync(folder, account.uid, account.gid);
  writeFileSync(join(folder, "password"), PASSWORD);
  execFileSync(`${bin}/initdb`, "-D data -U tester --pwfile password -A md5 -E UTF8 --locale C -N".split(" "), account);
  const port = await freePort();
  const url = `postgres://${CREDENTIALS}@127.0.0.1:${port}/postgres`;
  // The defaults for spelling values are as awkward as they can be.
  const settings = [
    "listen_addresses=127.0.0.1",
    `port=${port}`,
    "unix_socket_directories=",
    "fsync=off",
    "TimeZone=Asia/Kathmandu",
    "DateStyle=German",
    "bytea_output=escape",
    "extra_float_digits=-5",
  ];
  let client;
  const stop = await startServer(
    `${bin}/postgres`,
    ["-D", "data", ...settings.flatMap((setting) => ["-c", setting])],
    () => (client = new Client({ connectionString: url, types: { getTypeParser: () => String } })).connect(),
    { ...account, stopSignal: "SIGINT" },
  );
  const run = async (text) => [await client.query({ text, rowMode: "array" })].flat().at(-1).rows;
  await run("SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET extra_float_digits = 1");
  return {
    url,
    run,
    tables: async () => (await run("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).flat(),
    connections: async () =>
      (await run("SELECT 1 FROM pg_stat_activity WHERE backend_type = 'client backend'")).length - 1,
    async stop() {
      await client.end();
      await stop();
      rmSync(folder, { recursive: true });
    },
  };
}

export async function startMariadb(): Promise<TestDatabase> {
  const { createConnection } = require("mysql2/promise");
  const folder = mkdtempSync(join(tmpdir(), "flintset-mariadb-"));
  const common = [
    "--no-defaults",
    `--datadir=${folder}/data`,
    `--user=${userInfo().username}`,
    "--innodb-log-file-size=16M",
    "--innodb-flush-method=nosync",
  ];
  execFileSync("mariadb-install-db", [...common, "--skip-test-db"], { stdio: "pipe" });
  const account = "tester@'127.0.0.1'";
  writeFileSync(
    join(folder, "init.sql"),
    `CREATE DATABASE shop;\nCREATE USER ${account} IDENTIFIED BY '${PASSWORD}';\nGRANT ALL ON *.* TO ${account};\n`,
  );
  const port = await freePort();
  const url = `mariadb://${CREDENTIALS}@127.0.0.1:${port}/shop`;
  const settings = [
    "bind-address=127.0.0.1",
    `port=${port}`,
    `socket=${folder}/socket`,
    `init-file=${folder}/init.sql`,
    "skip-name-resolve",
    "default-time-zone=+05:45",
    "sql-mode=",
  ];
  let client;
  const stop = await startServer(
    "/usr/sbin/mariadbd",
    [...common, ...settings.map((setting) => `--${setting}`)],
    async () => {
      client = await createConnection({
        uri: url,
        multipleStatements: true,
        rowsAsArray: true,
        typeCast: (field) => field.string("utf8"),
      });
    },
  );
  const run = async (text) => {
    const [rows, fields] = await client.query(text);
    return fields?.[0]?.name === undefined ? [] : rows;
  };
  await run("SET NAMES utf8mb4, time_zone = '+00:00', sql_mode = 'ANSI_QUOTES'");
  return {
    url,
    run,
    tables: async () => (await run("SHOW TABLES")).flat(),
    connections: async () =>
      (await run("SELECT 1 FROM information_schema.processlist WHERE user = 'tester'")).length - 1,
    async stop() {
      await client.end();
      await stop();
      rmSync(folder, { recursive: true });
    },
  };
}

export async function startSqlite(): Promise<TestDatabase> {
  const Database = require("better-sqlite3");
  const folder = mkdtempSync(join(tmpdir(), "flintset-sqlite-"));
  const path = join(folder, "shop.db");
  const client = new Database(path).defaultSafeIntegers();
  const run = async (text) =>
    text.startsWith("SELECT") ? asText(client.prepare(text).raw().all()) : (client.exec(text), []);
  const isOpenOnIt = (descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`) === path;
    } catch {
      return false;
    }
  };
  return {
    url: `sqlite:${path}`,
    run,
    tables: async () => (await run("SELECT name FROM sqlite_schema WHERE type = 'table'")).flat(),
    connections: async () => readdirSync("/proc/self/fd").filter(isOpenOnIt).length - 1,
    async stop() {
      client.close();
      rmSync(folder, { recursive: true });
    },
  };
}
