import { expect } from "vitest";
import { createEngineSession } from "../../src/dataset/session.js";
import { parseSchema } from "../../src/schema/ddl.js";

export const session = createEngineSession({ threads: 1 });

/** A table with no rows, for planning. `distinct` has the counts of some columns, whose values start at 1. */
export function table(name, ddl, rows?, distinct = {}) {
  const column = (key) => (key in distinct ? { distinct: distinct[key], min: 1, max: distinct[key] } : undefined);
  return session.fromSource(name, parseSchema(ddl), undefined, rows && { rows, column });
}

/** Tables of unknown size, as a query module has. */
export const UNSIZED = {
  t: table("t", "a INT, b INT, s STRING"),
  u: table("u", "x INT, y INT"),
  v: table("v", "p INT, q INT"),
};

export const SHOP = {
  sales: table("sales", "item INT, shop INT, amount INT", 1_000_000, { item: 10_000, shop: 100, amount: 1000 }),
  items: table("items", "id INT, colour INT", 10_000, { id: 10_000, colour: 50 }),
  shops: table("shops", "code INT, city INT", 100, { code: 100, city: 10 }),
  stock: table("stock", "held INT, place INT", 40_000, { held: 10_000, place: 100 }),
};

export function planOf(text, tables = {}) {
  const explained = session.sql(text, { ...UNSIZED, ...SHOP, ...tables }).explain();
  return explained.split("== Optimized plan ==\n")[1].split("\n\n")[0];
}

function unindented(text) {
  const [, ...lines] = text.split("\n");
  return lines.map((line) => line.slice(lines[0].search(/\S/))).join("\n");
}

export function expectPlan(text, expected, tables = {}) {
  expect(planOf(text, tables)).toBe(unindented(expected));
}

/** The joins of a plan in brackets, over its tables' names. A star marks the side that is held in memory. */
export function joinTree(text, tables = {}) {
  const lines = planOf(text, tables)
    .split("\n")
    .map((line) => line.trim());
  const next = () => {
    const line = lines.shift();
    const [kind, detail] = line.split(/[ ,]/);
    if (kind === "Scan") return detail;
    if (kind !== "Join") return kind === "Aggregate" && line.includes(" by ") ? `grouped ${next()}` : next();
    const [left, right] = ["left", "right"].map((side) => next() + (line.endsWith(`holding the ${side}`) ? "*" : ""));
    return `(${left} ${line.includes(" on ") ? detail : "cross"} ${right})`;
  };
  return next();
}
