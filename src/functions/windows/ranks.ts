import type { Frame } from "../../plan/expression.js";
import { defineWindow, type WindowRow } from "../definition.js";
import { constantOf } from "../strings/constants.js";
import { requirePositive } from "./settings.js";

const rowsSoFar = (): Frame => ({ unit: "rows", start: "unbounded", end: "current" });
const inCapitals = (_: readonly string[], name: string): string => `${name.toUpperCase()}()`;

function sizeOf(place: WindowRow): string {
  return `(${place.partition("end")} - ${place.partition("start")})`;
}

/** An example's query: the function's value for the last of 10, 20, 20 and 30. */
function ofLast(call: string): string {
  return `SELECT ${call} OVER (ORDER BY a) FROM VALUES (10), (20), (20), (30) AS t(a) ORDER BY a DESC LIMIT 1`;
}

/** The row's position in its partition, counted from 1. Rows that tie are numbered in no promised order. */
export const rowNumber = defineWindow({
  names: ["row_number"],
  signatures: ["() => int"],
  frame: rowsSoFar,
  ranks: "sparse",
  emit: (_, place) => `${place.row} - ${place.partition("start")} + 1`,
  examples: [[ofLast("row_number()"), "4"]],
});

/** One more than the number of rows that sort before this one, so ties share a rank and leave a gap. */
export const rank = defineWindow({
  names: ["rank"],
  signatures: ["() => int"],
  columnName: inCapitals,
  frame: rowsSoFar,
  ranks: "sparse",
  emit: (_, place) => `${place.peers("start")} - ${place.partition("start")} + 1`,
  examples: [[ofLast("rank()"), "4"]],
});

/** The row's rank, with no gap after ties. */
export const denseRank = defineWindow({
  names: ["dense_rank"],
  signatures: ["() => int"],
  columnName: inCapitals,
  frame: rowsSoFar,
  ranks: "dense",
  emit(emitter, { row, partition, peers }) {
    const sofar = emitter.state("0", "rank");
    return `${sofar} = ${row} === ${partition("start")} ? 1 : ${sofar} + (${row} === ${peers("start")})`;
  },
  examples: [[ofLast("dense_rank()"), "3"]],
});

/** The share of the partition's other rows that sort before this one, from 0 to 1. */
export const percentRank = defineWindow({
  names: ["percent_rank"],
  signatures: ["() => double"],
  columnName: inCapitals,
  frame: rowsSoFar,
  emit: (_, place) => `(${place.peers("start")} - ${place.partition("start")}) / Math.max(1, ${sizeOf(place)} - 1)`,
  examples: [[ofLast("percent_rank()"), "1.0"]],
});

/** The share of the partition's rows that sort before this one or tie with it. */
export const cumeDist = defineWindow({
  names: ["cume_dist"],
  signatures: ["() => double"],
  frame: () => ({ ...rowsSoFar(), unit: "range" }),
  emit: (_, place) => `(${place.peers("end")} - ${place.partition("start")}) / ${sizeOf(place)}`,
  examples: [[ofLast("cume_dist()"), "1.0"]],
});

/** Divides the partition into this many even groups, the larger first, and gives the row's group, counted from 1. */
export const ntile = defineWindow({
  names: ["ntile"],
  signatures: ["(const int?) => int"],
  columnName: ([count = "1"]) => `ntile(${count})`,
  check: ([count]) => count && requirePositive(count, "the number of groups of ntile"),
  frame: rowsSoFar,
  emit(emitter, place, { args: [groups] }) {
    const count = Number(constantOf(groups) ?? 1);
    const at = emitter.const(`${place.row} - ${place.partition("start")}`, "at");
    const least = emitter.const(`(${sizeOf(place)} / ${count}) | 0`, "least");
    const larger = emitter.const(`${sizeOf(place)} % ${count}`, "larger");
    return `1 + ((${at} < ${larger} * (${least} + 1) ? ${at} / (${least} + 1) : (${at} - ${larger}) / ${least}) | 0)`;
  },
  examples: [[ofLast("ntile(3)"), "3"]],
});
