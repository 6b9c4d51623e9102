import { range, read } from "flintset";
import { database } from "flintset/runtime";
import { expect, test } from "vitest";
import { parseAddress } from "../../../src/io/databases/address.js";
import { loadPeer } from "../../../src/io/remote/peer.js";

test.each([
  ["postgresql://me:hush@host:5432/shop?sslmode=require", "postgres", "postgresql://host:5432/shop"],
  ["postgres://me@/shop?host=/run/pg&password=hush", "postgres", "postgres:///shop"],
  ["mariadb://me:hu@sh@[::1]:3306/shop", "mysql", "mariadb://[::1]:3306/shop"],
  ["sqlite:data/shop", "sqlite", "data/shop"],
  ["sqlite:///data/shop", "sqlite", "/data/shop"],
  ["C:\\data\\shop.db", "sqlite", "C:\\data\\shop.db"],
])("%s is named without its password", (url, dialect, name) => {
  expect(parseAddress(url)).toMatchObject({ dialect, name });
});

test.each([
  "postgres://me:12/hush@host/shop",
  "postgres://me:12?hush@host/shop",
  "mysql://me:12#hush@host/shop",
  "postgres://me:hush/shop",
  "postgress://me:hush@host/shop.db",
  "host=h password=hush",
])("%s is refused without being shown", (url) => {
  expect(() => database(url, { table: "t" })).toThrow(
    expect.objectContaining({ code: "INVALID_DATABASE_URL", message: expect.not.stringContaining("hush") }),
  );
});

test.each([
  ["t", {}, "by a table or by a query"],
  [{ table: "t", query: "SELECT 1" }, {}, "by a table or by a query"],
  [{ table: "a..b" }, {}, "'table' must be"],
  [{ query: "SELECT ?", params: [{}] }, {}, "'params' must be"],
  [{ table: "t" }, { numPartitions: 2 }, "no option 'numPartitions'"],
  [{ table: "t" }, { partitions: 2 }, "needs a partitionColumn"],
  [{ table: "t" }, { partitionColumn: "id", partitions: 0 }, "from 1 to"],
])("%j with %j is refused at once", (input, options, message) => {
  expect(() => read.database("sqlite:a", input, "id INT", options)).toThrow(message);
});

test("a write is checked before anything is opened", async () => {
  await expect(range(1).write.database("sqlite:a", "t", { mode: "replace" })).rejects.toThrow("'mode' must be");
  await expect(range(1).write.partitionBy("id").database("sqlite:a", "t")).rejects.toThrow("no option 'partitionBy'");
  await expect(range(1).selectExpr("INTERVAL 1 DAY AS d").write.database("sqlite:a", "t")).rejects.toThrow(
    "SQLite cannot hold column 'd'",
  );
});

test("a driver that is absent is named", () => {
  expect(() => loadPeer("absent-driver", "This database")).toThrow("npm install absent-driver");
});
