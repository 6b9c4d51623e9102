import * as builders from "../../dist/src/functions/all.js";
import { definitionOf } from "../../dist/src/functions/definition.js";

/** Every definition's examples, each as a statement that gives one string, with the outcome that it claims. */
export function functionExamples() {
  const definitions = new Set(Object.values(builders).map(definitionOf).filter(Boolean));
  // A name in angle brackets is a step inside other functions, and SQL has no spelling for it.
  return [...definitions]
    .filter(({ names }) => !/^<[a-z]/.test(names[0]))
    .map(({ names, examples }) => ({
      name: names[0],
      examples: examples.map(([text, result]) => ({
        sql: /^(SELECT|WITH)\b/i.test(text)
          ? `SELECT CAST(result AS STRING) AS result FROM (${text}) AS example(result)`
          : `SELECT CAST(${text} AS STRING) AS result`,
        expected: { columns: [["result", "string"]], rows: [[result]] },
      })),
    }));
}
