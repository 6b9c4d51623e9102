import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { FlintsetError } from "../../src/runtime/errors.js";
import { pathFrom } from "../location.js";

/** A query module, and where its output goes. */
export interface Target {
  readonly source: string;
  /** The path of both generated files, without `.js` or `.d.ts`. */
  readonly stem: string;
}

export const SKIPPED = ["**/node_modules/**"];

/** Under `out`, a module keeps its place relative to the folder in which it was looked for. */
export function findTargets(paths: readonly string[], out: string | undefined): Target[] {
  const targets = new Map<string, Target>();
  for (const path of paths) {
    const [folder, names] = modulesAt(path);
    for (const name of names) {
      const source = resolve(folder, name);
      const stem = resolve(out ?? folder, name.replace(/\.m?ts$/, ".gen"));
      const other = targets.get(stem)?.source ?? source;
      if (other !== source) {
        const both = [other, source].map((each) => pathFrom(process.cwd(), each)).join(" and ");
        throw new FlintsetError("OUTPUT_CONFLICT", `${both} would both be written to ${join(out ?? folder, name)}`, {
          advice: "Name a folder that holds both.",
        });
      }
      targets.set(stem, { source, stem });
    }
  }
  if (targets.size > 0) return [...targets.values()];
  throw new FlintsetError(
    "NO_QUERY_MODULES",
    `there is no *.query.ts file in ${paths.map((path) => resolve(path)).join(" or ")}`,
    {
      advice: "Write one that exports query(...), or name the folder that holds it.",
    },
  );
}

function modulesAt(path: string): [folder: string, names: string[]] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new FlintsetError("PATH_NOT_FOUND", `${path} does not exist`);
  if (stats.isDirectory()) return [path, globSync("**/*.query.ts", { cwd: path, ignore: SKIPPED }).sort()];
  if (/(?<!\.d)\.m?ts$/.test(path)) return [dirname(path), [basename(path)]];
  throw new FlintsetError("NO_QUERY_MODULES", `${path} is not a TypeScript module`, {
    advice: "Name a *.query.ts file or a folder.",
  });
}
