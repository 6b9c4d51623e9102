import { jobFor } from "../../dist/src/dataset/engine.js";
import { resultOf } from "../../dist/src/query/define-query.js";
import { readDatum } from "../../dist/src/runtime/columns/datum.js";
import { elementOf, typeName } from "../../dist/src/runtime/data-type.js";
import { FlintsetError } from "../../dist/src/runtime/errors.js";
import { formatDecimal } from "../../dist/src/runtime/values/decimals.js";
import { formatInterval } from "../../dist/src/runtime/values/intervals.js";
import { planStatement } from "../../dist/src/sql/plan-statement.js";
import { encodeScalar } from "./outcome.js";

function encodeDatum(datum, { type, nullable }) {
  if (datum === null) {
    if (nullable) return null;
    throw new Error(`The plan says that a ${typeName(type)} is never null, and it is.`);
  }
  switch (type.kind) {
    case "boolean":
    case "string":
      return datum;
    case "binary":
      return Buffer.from(datum).toString("hex");
    case "decimal":
      return formatDecimal(datum, type.scale);
    case "year_month_interval":
    case "day_time_interval":
      return formatInterval(datum, type);
    case "array":
    case "map":
      return datum.map((item) => encodeDatum(item, elementOf(type)));
    case "struct":
      return datum.map((item, at) => encodeDatum(item, type.fields[at]));
    default:
      return encodeScalar(/^(byte|short|int|long|bigint)$/.test(type.kind) ? "integer" : type.kind, datum);
  }
}

/** A failure as an outcome. Anything but a FlintsetError is a bug, and agrees with nothing that Spark says. */
export function failureOf(error) {
  if (error instanceof FlintsetError) return { error: error.code, message: error.message };
  return { error: "INTERNAL_ERROR", message: error.stack.split("\n").slice(0, 4).join("\n") };
}

/** Reads the result that `start` makes. It reads buffers, because a row cannot hold microseconds or a name twice. */
export async function outcomeOf(start) {
  try {
    const result = start();
    const { fields } = result.schema;
    const rows = [];
    for await (const { length, columns } of result.batches()) {
      for (let row = 0; row < length; row++) {
        rows.push(fields.map((field, at) => encodeDatum(readDatum(columns[at], row, field.type), field)));
      }
    }
    return { columns: fields.map(({ name, type }) => [name, typeName(type)]), rows };
  } catch (error) {
    return failureOf(error);
  }
}

/** Plans statements in one session. A query gives `{ plan, settings }`; any other, or a mistake, gives `{ outcome }`. */
export function planScript(script) {
  const tables = new Map();
  let settings = { timeZone: "UTC", caseSensitive: false };
  return script.map((sql) => {
    try {
      const planned = planStatement(sql, { context: settings, tables });
      if (planned.kind === "query") return { plan: planned.plan, settings };
      if (planned.kind === "set") settings = { ...settings, ...planned.settings };
      else if (planned.kind === "createView") tables.set(planned.name, planned.plan);
      else tables.delete(planned.name);
      return { outcome: { columns: [], rows: [] } };
    } catch (error) {
      return { outcome: failureOf(error) };
    }
  });
}

/** Runs what `planScript` gave, through code that is compiled at run time. */
export async function runPlanned(planned, switches = {}) {
  const outcomes = [];
  for (const { plan, settings, outcome } of planned) {
    outcomes.push(outcome ?? (await outcomeOf(() => resultOf(jobFor(plan, { ...settings, ...switches })))));
  }
  return outcomes;
}

/**
 * Runs statements in one session.
 * @param {string[]} script
 * @param {{ optimizes?: boolean, valuesPartitions?: number, parallelBytes?: number, threads?: number }} [switches]
 * @returns {Promise<import("./outcome.js").Outcome[]>}
 */
export function askFlintset(script, switches) {
  return runPlanned(planScript(script), switches);
}
