import { createSession } from "../../engines/flintset.js";

/** Decimals come as their digits, and DuckDB's as numbers. */
const plain = (value) => (typeof value === "string" && /^\d+\.\d+$/.test(value) ? Number(value) : value);

export async function open({ threads, scans }) {
  const session = createSession({ threads });
  const jobs = {};
  for (const { name, path, text } of scans) {
    const lineitem = await session.read.infer(path);
    jobs[name] = () => session.sql(text, { lineitem }).collect();
  }
  return { jobs, rows: (rows) => rows.map((row) => Object.values(row).map(plain)) };
}
