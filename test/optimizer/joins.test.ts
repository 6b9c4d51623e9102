import { describe, expect, test } from "vitest";
import { joinTree, planOf, SHOP, table } from "./plans.js";

const count = (from, tables?) => joinTree(`SELECT count(*) FROM ${from}`, tables);

describe("with sizes", () => {
  test.each([
    ["items JOIN sales ON id = item", "(items* inner sales)"],
    ["sales JOIN items ON id = item", "(sales inner items*)"],
    ["sales JOIN items ON id = item WHERE amount = 1", "(sales* inner items)"],
    ["items LEFT JOIN sales ON id = item", "(items* left sales)"],
    ["items ANTI JOIN sales ON id = item", "(items* anti sales)"],
    ["t JOIN shops ON a = code", "(t inner shops*)"],
  ])("%s holds its smaller side", (from, tree) => {
    expect(count(from)).toBe(tree);
  });

  test("the join that cuts most goes first", () => {
    const from = "sales JOIN shops ON shop = code JOIN items ON item = id";
    expect(count(`${from} WHERE colour = 1`)).toBe("((sales inner items*) inner shops*)");
    expect(count(`${from} WHERE city = 1`)).toBe("((sales inner shops*) inner items*)");
  });

  test("two keys that equal a third can be joined to each other", () => {
    const tables = { offers: table("offers", "offered INT", 100, { offered: 100 }) };
    expect(count("items JOIN sales ON id = item JOIN offers ON item = offered", tables)).toBe(
      "((items inner offers*)* inner sales)",
    );
  });

  test("a semi or anti join goes where it cuts most", () => {
    const red = "(SELECT id FROM items WHERE colour = 1)";
    expect(count(`sales JOIN shops ON shop = code WHERE item IN ${red}`)).toBe("((sales semi items*) inner shops*)");
    expect(count("sales JOIN items ON item = id ANTI JOIN stock ON id = held")).toBe(
      "(sales inner (items* anti stock)*)",
    );
    expect(count("sales SEMI JOIN stock ON shop = place JOIN items ON item = id WHERE colour = 1")).toBe(
      "((sales inner items*)* semi stock)",
    );
  });

  test("a left join waits for an inner join that cuts its input", () => {
    expect(count("sales LEFT JOIN shops ON shop = code JOIN items ON item = id WHERE colour = 1")).toBe(
      "((sales inner items*) left shops*)",
    );
  });

  test("a table that is joined twice keeps its two roles apart", () => {
    const plan = planOf(
      "SELECT * FROM (SELECT amount, shop FROM sales JOIN items ON item = id) JOIN items ON amount = id WHERE colour = 1",
    );
    expect(plan).toMatch(/Join inner on \(item = id#\d\)[^]*Join inner on \(amount = id\)/);
  });

  test("a join whose condition can fail stays where it is", () => {
    expect(
      count("sales JOIN shops ON shop = code AND amount % city = 0 JOIN items ON item = id WHERE colour = 1"),
    ).toBe("((sales inner shops*) inner items*)");
  });

  test("small tables are joined as written", () => {
    const tables = { t: table("t", "a INT", 5), u: table("u", "x INT", 50), v: table("v", "p INT", 1) };
    expect(count("t JOIN u ON a = x JOIN v ON a = p", tables)).toBe("((t inner u*) inner v*)");
  });

  test("many joins are ordered with no cross join", () => {
    const names = Array.from({ length: 20 }, (_, index) => `i${index}`);
    const tree = count(
      `${names.map((name) => `items ${name}`)}, sales WHERE ${names.map((name) => `${name}.id = item`).join(" AND ")}`,
    );
    expect(tree.match(/inner/g)).toHaveLength(20);
  });
});

describe("with no sizes", () => {
  test("the written order stays, and sides are chosen when the query runs", () => {
    expect(count("t JOIN (u JOIN v ON y = p) ON a = x")).toBe("(t inner (u inner v))");
  });

  test("there is a cross join only where no condition avoids it", () => {
    expect(count("t, u, v WHERE a = p AND x = q")).toBe("((t inner v) inner u)");
    expect(count("t, u, v WHERE a = p")).toBe("((t inner v) cross u)");
  });
});

describe("an aggregate's input", () => {
  const totals = "(SELECT item, sum(amount) AS total FROM sales GROUP BY item)";
  const treeOf = (from) => joinTree(`SELECT total FROM ${from}`, SHOP);

  test("is cut by the few keys that its groups are joined to", () => {
    expect(treeOf(`items JOIN ${totals} ON id = item WHERE colour = 1`)).toBe(
      "(items* inner grouped (sales semi items*))",
    );
  });

  test.each([
    ["most groups are wanted", `items JOIN ${totals} ON id = item`],
    ["unmatched groups are kept", `(SELECT * FROM items WHERE colour = 1) RIGHT JOIN ${totals} ON id = item`],
    ["the keys are random", `(SELECT * FROM items WHERE rand() < 0.1 AND rand() < 0.1) JOIN ${totals} ON id = item`],
    ["the keys depend on row order", `(SELECT * FROM items LIMIT 5) JOIN ${totals} ON id = item`],
  ])("is left whole where %s", (_, from) => {
    expect(treeOf(from)).toContain("grouped sales");
  });
});
