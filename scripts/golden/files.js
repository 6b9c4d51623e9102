import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const GOLDEN_ROOT = fileURLToPath(new URL("../../test/golden", import.meta.url));

/** The .sql files at or under a path. */
export function findGoldenFiles(path = GOLDEN_ROOT) {
  if (!statSync(path).isDirectory()) return path.endsWith(".sql") ? [path] : [];
  return readdirSync(path)
    .sort()
    .flatMap((name) => findGoldenFiles(join(path, name)));
}

/** Whether a statement changes the session for the rest of its file. */
function isSetup(sql) {
  return /^(SET|CREATE|DROP)\b/i.test(sql);
}

/** Whether a statement has an ORDER BY outside all brackets. */
export function isOrdered(sql) {
  let outer = sql.replace(/'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|`[^`]*`|--.*/g, "");
  for (let before; before !== outer;) [before, outer] = [outer, outer.replace(/\([^()]*\)/g, " ")];
  return /\bORDER\s+BY\b/i.test(outer);
}

/** Gives each statement a key that changes when it does, or when any setup before it does. */
function withKeys(statements) {
  let context = "";
  return statements.map((statement) => {
    const key = `${context}\0${statement.sql}`;
    if (isSetup(statement.sql)) context = key;
    return { ...statement, key, isSetup: isSetup(statement.sql) };
  });
}

function parseOutcome(lines) {
  const error = lines.find((line) => line.startsWith("! "));
  if (error) return { error: error.slice(2) };
  const columns = lines.find((line) => line.startsWith(": "));
  const rows = lines.filter((line) => line.startsWith("[")).map((line) => JSON.parse(line));
  return { columns: columns ? JSON.parse(columns.slice(2)) : [], rows };
}

function outcomeLines(outcome, ordered) {
  if (outcome.error) return [`! ${outcome.error}`];
  const rows = outcome.rows.map((row) => JSON.stringify(row));
  return [`: ${JSON.stringify(outcome.columns)}`, ...(ordered ? rows : rows.sort())];
}

function readStatements(path) {
  const statements = [];
  let pending = { lines: [], expect: [] };
  for (const [index, line] of readFileSync(path, "utf8").split(/\r?\n/).entries()) {
    const [, directive, rest] = /^-- (differs|expect): (.+)/.exec(line) ?? [];
    if (directive === "differs") pending.differs = rest;
    else if (directive === "expect") pending.expect.push(rest);
    else if (pending.lines.length > 0 || !/^\s*(--|$)/.test(line)) {
      pending.line ??= index + 1;
      pending.lines.push(line);
      if (!/;\s*$/.test(line) || /^\s*--/.test(line)) continue;
      const { lines, ...notes } = pending;
      if (!notes.differs !== (notes.expect.length === 0)) {
        throw new Error(`${path}:${notes.line}: "-- differs: reason" and "-- expect: outcome" go together`);
      }
      statements.push({ ...notes, sql: lines.join("\n").trim().slice(0, -1) });
      pending = { lines: [], expect: [] };
    }
  }
  if (pending.line) throw new Error(`${path}:${pending.line}: the statement does not end with a semicolon`);
  return withKeys(statements);
}

function recordingPath(path) {
  return path.replace(/\.sql$/, ".out");
}

function readRecording(path) {
  const text = existsSync(recordingPath(path)) ? readFileSync(recordingPath(path), "utf8") : "";
  const entries = text.split(/\r?\n\r?\n/).map((block) => {
    const lines = block.split(/\r?\n/);
    const sql = lines.filter((line) => line.startsWith(">")).map((line) => line.slice(2));
    return { sql: sql.join("\n"), outcome: parseOutcome(lines) };
  });
  return new Map(withKeys(entries).map(({ key, outcome }) => [key, outcome]));
}

/** Spark's outcome, with the parts that `-- expect:` lines give in their place. */
function expectedOutcome(recorded, lines) {
  if (lines.length === 0 || !recorded) return recorded;
  const ours = parseOutcome(lines);
  if (ours.error || recorded.error) return ours;
  return {
    columns: ours.columns.length > 0 ? ours.columns : recorded.columns,
    rows: ours.rows.length > 0 ? ours.rows : recorded.rows,
  };
}

/**
 * The statements of a golden file. Each has its `sql` and `line`; `isSetup` and `ordered`; what Spark gave (`recorded`,
 * undefined if it has not been asked); and what Flintset must give (`expected`), which `differs` only for a reason.
 */
export function readGoldenFile(path) {
  const recording = readRecording(path);
  return readStatements(path).map(({ key, expect, ...statement }) => {
    const recorded = recording.get(key);
    return { ...statement, ordered: isOrdered(statement.sql), recorded, expected: expectedOutcome(recorded, expect) };
  });
}

export function writeRecording(path, statements) {
  const blocks = statements.map(({ sql, isSetup, ordered, recorded }) => [
    ...sql.split("\n").map((line) => (line ? `> ${line}` : ">")),
    ...(isSetup && !recorded.error ? [] : outcomeLines(recorded, ordered)),
  ]);
  writeFileSync(recordingPath(path), blocks.map((lines) => `${lines.join("\n")}\n`).join("\n"));
}
