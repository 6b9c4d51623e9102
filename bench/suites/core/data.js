import { dataFile, randomIntegers } from "../../harness/data.js";

const [LINES, ORDERS, PARTS] = [6_000_000, 1_500_000, 100_000];
const PRIORITIES = ["1-URGENT", "2-HIGH", "3-MEDIUM", "4-NOT SPECIFIED", "5-LOW"];

export const COLUMNS = {
  lines: {
    orderKey: "INT",
    part: "INT",
    quantity: "DOUBLE",
    price: "DOUBLE",
    discount: "DOUBLE",
    tax: "DOUBLE",
    shipDay: "INT",
    flag: "STRING",
    status: "STRING",
  },
  orders: { orderKey: "INT", priority: "STRING" },
  sales: { part: "INT", quantity: "INT", price: "DOUBLE", flag: "STRING" },
};

export function salesFile(name, rows) {
  const random = randomIntegers(3);
  return dataFile(
    name,
    Object.keys(COLUMNS.sales).join(),
    rows,
    () => `${random(PARTS)},${1 + random(50)},${random(10_000_000) / 100},${"ANR"[random(3)]}`,
  );
}

/** All values are uniformly random, and no table is sorted, so no engine can skip a block or predict a branch. */
export function makeFiles() {
  const random = randomIntegers(1);
  const line = () =>
    [
      random(ORDERS),
      random(PARTS),
      1 + random(50),
      random(10_000_000) / 100,
      random(11) / 100,
      random(9) / 100,
      random(2526),
      "ANR"[random(3)],
      "FO"[random(2)],
    ].join();
  const pick = randomIntegers(2);
  return {
    lines: dataFile("lines.csv", Object.keys(COLUMNS.lines).join(), LINES, line),
    // 611,953 has no factor in common with the number of orders, so this shuffles the keys.
    orders: dataFile(
      "orders.csv",
      Object.keys(COLUMNS.orders).join(),
      ORDERS,
      (row) => `${(row * 611_953) % ORDERS},${PRIORITIES[pick(5)]}`,
    ),
    sales: salesFile("sales.csv", LINES),
  };
}
