import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { read, sql } from "flintset";
import { expect } from "vitest";

const DOOMED = fileURLToPath(new URL("doomed.js", import.meta.url));
const OLD = [1, 2];

async function idsIn(path) {
  return (await read.csv(path, "id INT").orderBy("id").collect()).map(({ id }) => id);
}

/** Kills a query that writes to its own input at each step in turn, and says what each death left: old, gap or new. */
export async function killAtEachStep(newPath, functions, options) {
  const fresh = options.mode === "append" ? [1, 2, 11, 12] : [11, 12];
  const write = (path, mode) =>
    sql("VALUES (1, 0), (2, 1)")
      .toDF("id", "k")
      .write.csv(path, { ...options, mode });
  const states = [];
  for (let step = 0; ; step++) {
    const [path, link] = [newPath(), newPath()];
    await write(path, "error");
    symlinkSync(path, link);
    const { signal, status, stderr } = spawnSync(process.execPath, [
      DOOMED,
      JSON.stringify({ path, options, functions, step }),
    ]);
    const ids = await idsIn(path);
    if (signal === null) {
      expect([status, String(stderr), ids]).toEqual([0, "", fresh]);
      return states;
    }
    expect([OLD, fresh]).toContainEqual(ids);
    for (const spelling of [dirname(path), `${dirname(path)}/**/tab*`, link])
      expect(await idsIn(spelling)).toEqual(ids);
    if (options.partitionBy)
      expect([await idsIn(`${path}/*/*.csv`), await idsIn([`${path}/k=0`, `${path}/k=1`])]).toEqual([ids, ids]);
    states.push(!existsSync(path) ? "gap" : String(ids) === String(OLD) ? "old" : "new");

    // The next write starts from what readers saw, and clears up.
    await write(path, options.mode);
    expect(await idsIn(path)).toEqual(options.mode === "append" ? [...ids, ...OLD].sort((a, b) => a - b) : OLD);
    expect(readdirSync(dirname(path))).toEqual(["table"]);
  }
}
