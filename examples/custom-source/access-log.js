// A source for web servers' access logs in the Common Log Format, with a partition for each file of a folder.
import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { defineSource } from "flintset/runtime";

const LINE = /^(\S+) \S+ \S+ \[(\d+)\/(\w+)\/(\d+):([^\]]+)\] "(\S+) (\S+)[^"]*" (\d+) (\d+|-)/;

export function accessLog(folder) {
  return defineSource({
    schema: () => "file STRING, host STRING, time TIMESTAMP, method STRING, path STRING, status INT, bytes INT",
    // A query for one file need not open the others.
    async partitions({ filters }) {
      const tests = filters.filter(({ column, operator }) => column.name === "file" && ["=", "in"].includes(operator));
      const files = (await readdir(folder)).filter((file) => tests.every(({ values }) => values.includes(file)));
      return files.sort().map((file) => ({ folder, file }));
    },
    read,
    // This module exports `read`, so worker threads can share the files among them.
    module: import.meta.url,
  });
}

export async function* read({ folder, file }, { columns }) {
  const wantsTime = columns.some(({ name }) => name === "time");
  const input = createReadStream(join(folder, file));
  try {
    for await (const line of createInterface({ input })) {
      const [, host, day, month, year, clock, method, path, status, bytes] = LINE.exec(line) ?? [];
      if (host === undefined) throw new Error(`${file} has a line that is no request: ${line}`);
      const time = wantsTime ? new Date(`${day} ${month} ${year} ${clock}`) : null;
      yield { file, host, time, method, path, status: Number(status), bytes: bytes === "-" ? null : Number(bytes) };
    }
  } finally {
    input.destroy();
  }
}
