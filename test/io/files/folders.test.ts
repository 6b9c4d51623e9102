import { readdirSync, symlinkSync, truncateSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { csv } from "../../../src/io/csv/source.js";
import { planScan } from "../../../src/runtime/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { failureOf, scan, scratchFolders } from "../text/scan.js";

const folderOf = scratchFolders();
const numbers = async (input) => (await scan(csv(input), "n int")).flat();

describe("finding files", () => {
  const folder = folderOf({
    "b.csv": "n\n2",
    "a.csv": "x,N\n0,1",
    "c[1].txt": "n\n3",
    "sub/d.csv": "n\n4",
    "empty.csv": "",
    _SUCCESS: "",
    ".a.csv.crc": "junk",
    "_temporary/0/e.csv": "n\n0",
  });

  it.each([
    ["", [1, 2, 3, 4]],
    ["/*.csv", [1, 2]],
    ["/*", [1, 2, 3, 4]],
    ["/**", [1, 2, 3, 4]],
    ["/**/*.csv", [1, 2, 4]],
    ["/{b,a}.csv", [1, 2]],
    ["/c[1].txt", [3]],
    ["/_temporary/0/e.csv", [0]],
  ])("reads folder%s in order", async (suffix, expected) => expect(await numbers(folder + suffix)).toEqual(expected));

  it("reads a list in its own order, with URLs", async () => {
    expect(await numbers([pathToFileURL(`${folder}/b.csv`), pathToFileURL(`${folder}/a.csv`).href])).toEqual([2, 1]);
  });

  it("follows links, but not round a loop", async () => {
    const linked = folderOf({ "a.csv": "n\n1" });
    symlinkSync(linked, `${linked}/loop`);
    symlinkSync(`${folder}/sub`, `${linked}/other`);
    expect(await numbers(linked)).toEqual([1, 4]);
  });

  it("says what it could not find", async () => {
    for (const path of ["missing.csv", "missing/*.csv", "*.json"]) {
      expect((await failureOf(numbers(`${folder}/${path}`))).code).toBe("PATH_NOT_FOUND");
    }
    expect((await failureOf(numbers(undefined))).code).toBe("INVALID_PATH");
  });

  it("notices a file that shrinks, and leaves nothing open", async () => {
    const path = `${folderOf({ "a.csv": "n\n1\n2\n3\n" })}/a.csv`;
    const open = readdirSync("/dev/fd").length;
    const schema = parseSchema("n int");
    const [{ reader, spec }] = await csv(path)[planScan]({ schema, columns: schema, timeZone: "UTC" });
    for await (const batch of reader.read(spec, {})) if (batch.length > 0) break;
    truncateSync(path, 4);
    expect((await failureOf(reader.read(spec, {}).next())).code).toBe("FAILED_READ_FILE");
    expect(readdirSync("/dev/fd")).toHaveLength(open);
  });
});

describe("partition folders", () => {
  const folder = folderOf({
    "day=2024-01-02/City=S%C3%A3o%2FPaulo 100%/part-0.csv": "n\n1\n2",
    "day=2024-01-03/City=__HIVE_DEFAULT_PARTITION__/part-0.csv": "n\n3",
  });
  const SCHEMA = "city string, n int, day date";

  it("become columns, in any position", async () => {
    expect(await scan(csv(folder), SCHEMA)).toEqual([
      ["São/Paulo 100%", 1, "2024-01-02"],
      ["São/Paulo 100%", 2, "2024-01-02"],
      [null, 3, "2024-01-03"],
    ]);
    expect(await scan(csv(`${folder}/day=*3/*/*.csv`), SCHEMA, { columns: ["day"] })).toEqual([["2024-01-03"]]);
    expect(await scan(csv(folder), "day date")).toEqual([["2024-01-02"], ["2024-01-02"], ["2024-01-03"]]);
  });

  it("are checked like any value", async () => {
    expect((await failureOf(scan(csv(folder), "n int, day int"))).message).toMatch(
      /'2024-01-02' does not fit.*partition column 'day'/,
    );
    expect((await failureOf(scan(csv(folder), "n int, city string not null"))).code).toBe("NOT_NULL_ASSERT_VIOLATION");
  });
});
