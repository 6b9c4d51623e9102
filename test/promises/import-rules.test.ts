import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

/** What the project's lint rules say of a file, if it had only this text. */
async function complaints(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ message }) => message);
}

test("lint refuses an import that closes a cycle, unless it is of a type", async () => {
  const file = "src/sql/parser/primaries.ts";
  expect(await complaints(file, 'export { readOperand } from "./expressions.js";')).toEqual([
    "This import leads back here: expressions.ts → primaries.ts.",
  ]);
  expect(await complaints(file, 'export type { readOperand } from "./expressions.js";')).toEqual([]);
  expect(await complaints(file, 'export { readCall } from "./calls.js";')).toEqual([]);
});

test("lint refuses an import from a later layer", async () => {
  expect(await complaints("src/io/new.ts", 'export { literal } from "../plan/expression.js";')).toEqual([
    expect.stringContaining("src/io may import only the layers below it."),
  ]);
  expect(await complaints("src/sql/new.ts", 'export { literal } from "../plan/expression.js";')).toEqual([]);
});
