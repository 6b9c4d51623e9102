import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { moduleText } from "../../dist/codegen/build/module-text.js";
import { compilePlan } from "../../dist/src/dataset/engine.js";
import { failureOf, outcomeOf } from "./flintset.js";

/** Inside the package, so that a module finds `flintset/runtime` by that name. */
const CACHE = fileURLToPath(new URL("../../.cache", import.meta.url));

/** Runs what `planScript` gave through a module that is written as `flintset build` writes one, and imported. */
export async function runGenerated(planned, switches = {}) {
  const compiled = planned.map(({ plan, settings, outcome }, at) => {
    try {
      if (outcome) return { outcome };
      return { name: `query${at}`, inputs: [], code: compilePlan(plan, { ...settings, ...switches }).code };
    } catch (error) {
      return { outcome: failureOf(error) };
    }
  });
  const queries = compiled.filter(({ code }) => code);
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, "golden-"));
  try {
    const path = join(folder, "golden.query.gen.js");
    writeFileSync(path, moduleText({ sourcePath: "./golden.query.ts", queries, rowTypes: [] }));
    const module = await import(pathToFileURL(path).href);
    const outcomes = [];
    for (const { name, outcome } of compiled) outcomes.push(outcome ?? (await outcomeOf(module[name])));
    return outcomes;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
