import { isUtf8 as nodeIsUtf8 } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csv } from "../../../src/io/csv/source.js";
import { json } from "../../../src/io/json/source.js";
import { isUtf8 } from "../../../src/io/text/utf8.js";
import { bytesOf, failureOf, scan } from "./scan.js";

const SCHEMA = "n int, s string";
const ROWS = Array.from({ length: 20_000 }, (_, n) => [n, `€😄${n % 10}`]);
const CSV = `n,s\n${ROWS.join("\n")}\n`;
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("encodings and compression", () => {
  it.each([
    ["UTF-16LE", (text) => utf16(`\ufeff${text}`)],
    ["UTF-16BE with no mark", (text) => utf16(text).swap16()],
    [
      "gzip in two members",
      (text) => Buffer.concat([gzipSync(bytesOf(text).slice(0, 999)), gzipSync(bytesOf(text).slice(999))]),
    ],
    ["gzip of UTF-16", (text) => gzipSync(utf16(`\ufeff${text}`))],
    ["a Blob", (text) => new Blob([`\ufeff${text}`])],
  ])("reads %s", async (_, encode) => {
    expect(String(await scan(csv(encode(CSV)), SCHEMA)) === String(ROWS)).toBe(true);
    const few = ROWS.slice(0, 100);
    expect(await scan(json(encode(JSON.stringify(few.map(([n, s]) => ({ n, s }))))), SCHEMA)).toEqual(few);
  });

  it("reads Windows-1252 when told, and otherwise says to", async () => {
    const bytes = Buffer.from("n,s\n1,\x80 caf\xe9\x92s\n", "latin1");
    expect(await scan(csv(bytes, { encoding: "windows-1252" }), SCHEMA)).toEqual([[1, "€ café’s"]]);
    expect((await failureOf(scan(csv(bytes), SCHEMA))).message).toMatch(/line 2, column 's'.*encoding/);
  });

  it("counts lines inside gzip", async () => {
    expect((await failureOf(scan(csv(gzipSync(`${CSV}x,y\n`)), SCHEMA))).location).toContain("line 20002,");
  });

  it("refuses gzip that is cut short or altered", async () => {
    const whole = gzipSync(CSV.slice(0, CSV.indexOf("\n20,")));
    for (let length = 2; length < whole.length; length += 3) {
      expect((await failureOf(scan(csv(whole.subarray(0, length)), SCHEMA))).code).toBe("FAILED_READ_FILE");
    }
    whole[whole.length - 6] ^= 1;
    expect((await failureOf(scan(csv(whole), SCHEMA))).code).toBe("FAILED_READ_FILE");
  });

  it("refuses UTF-16 that is cut short, and names other formats", async () => {
    expect((await failureOf(scan(csv(utf16("n,s\n1,ab").subarray(0, -1)), SCHEMA))).code).toBe(
      "MALFORMED_CHARACTER_CODING",
    );
    expect((await failureOf(scan(csv(bytesOf("PK\x03\x04")), SCHEMA))).problem).toContain("Excel");
  });

  it("agrees with Node on what is UTF-8", () => {
    const byte = fc.constantFrom(
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc1,
      0xc2,
      0xe0,
      0xed,
      0xef,
      0xf0,
      0xf4,
      0xf5,
    );
    fc.assert(
      fc.property(
        fc.array(byte, { maxLength: 4 }),
        (bytes) => isUtf8(Uint8Array.from(bytes), 0, bytes.length) === nodeIsUtf8(Uint8Array.from(bytes)),
      ),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe("limits", () => {
  it("reads a record longer than the window, up to the limit", async () => {
    const long = "a\n".repeat(400_000);
    for (const [source, text] of [
      [csv, `n,s\n1,x\n2,"${long}"\n3,y`],
      [json, JSON.stringify([{ n: 1 }, { n: 2, s: long }, { n: 3 }], null, 1)],
    ]) {
      const rows = await scan(source(bytesOf(text), { splitBytes: 300_000 }), SCHEMA);
      expect([rows.map(([n]) => n), rows[1][1] === long]).toEqual([[1, 2, 3], true]);
      expect((await failureOf(scan(source(bytesOf(text), { maxRecordBytes: 700_000 }), SCHEMA))).code).toBe(
        "LIMIT_EXCEEDED",
      );
    }
  });

  it("limits nesting and expansion", async () => {
    const nested = (depth) => json(bytesOf(`{"n":1,"x":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`));
    expect(await scan(nested(1000), SCHEMA)).toEqual([[1, null]]);
    for (const depth of [1001, 100_000])
      expect((await failureOf(scan(nested(depth), SCHEMA))).code).toBe("LIMIT_EXCEEDED");
    expect((await failureOf(scan(csv(gzipSync(CSV), { maxDecompressedBytes: 1000 }), SCHEMA))).code).toBe(
      "LIMIT_EXCEEDED",
    );
  });
});
