import { expect, test } from "vitest";
import { functionExamples } from "../../scripts/golden/examples.js";
import { askFlintset } from "../../scripts/golden/flintset.js";

for (const { name, examples } of functionExamples()) {
  test(`the examples of ${name}`, async () => {
    expect(examples.length).toBeGreaterThan(0);
    const outcomes = await askFlintset(examples.map(({ sql }) => sql));
    examples.forEach(({ sql, expected }, at) => expect(outcomes[at], sql).toEqual(expected));
  });
}
