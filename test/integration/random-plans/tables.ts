import { randomIntegers } from "../../../bench/harness/data.js";

export const COLUMNS = [
  { name: "k", type: "int", ddl: "INT NOT NULL", values: [0, 1, 2, 3, 4, 5, 6, 7] },
  { name: "a", type: "int", ddl: "INT", values: [null, -1, 0, 1, 2, 3] },
  { name: "b", type: "int", ddl: "BIGINT", values: [null, 0, 1, 2, 5, 1000] },
  { name: "s", type: "text", ddl: "STRING", values: [null, "", "a", "ab", "b", "é"] },
  // Sums of halves are exact in any order.
  { name: "d", type: "double", ddl: "DOUBLE", values: [null, -0.5, 0.5, 1, 2, 2.5] },
];

export const DDL = COLUMNS.map(({ name, ddl }) => `${name} ${ddl}`).join(", ");

const random = randomIntegers(1);
const randomRow = () => Object.fromEntries(COLUMNS.map(({ name, values }) => [name, values[random(values.length)]]));

/** The largest does not fit the memory limit of the modes that spill. */
export const TABLES = [0, 1, 5, 7, 9, 12, 16, 20, 25, 40, 60, 300].map((rows) => ({
  name: `t${rows}`,
  rows,
  data: Array.from({ length: rows }, randomRow),
}));
