import { append } from "../../code/access.js";
import { scalarValue } from "../../code/value.js";
import { definitionFor } from "../../expressions/registry.js";
import type { WindowRow } from "../../functions/definition.js";
import { type Call, newAttribute, type WindowCall } from "../../plan/expression.js";
import { frameEdges } from "./frame-edges.js";
import type { Pass } from "./pass.js";

/** Writes the loop for a window function, and returns code for its column, once for each of these calls, which are alike. */
export function emitFunctionPass(pass: Pass, windows: readonly WindowCall[]): string[] {
  const { kernel, window } = pass;
  const call = window.call as Call;
  const place: WindowRow = {
    row: "row",
    partition: (side) => pass.edgeOf("partition", side),
    peers: (side) => pass.edgeOf("peers", side),
    frame: frameEdges(pass),
    valueAt(arg, position) {
      if (arg.kind !== "attribute") return kernel.evaluate(arg);
      const moved = newAttribute(arg);
      pass.bind(moved, arg, position);
      return kernel.evaluate(moved);
    },
    presentRows: (column) => kernel.perBatch(`rows.presentRows(${pass.indexOf(column)})`, "present"),
  };
  const results = pass.builder(window.type, pass.count, "results");
  pass.eachRow(() => {
    const result = definitionFor<"window">(call).emit(kernel, place, call);
    append(
      kernel,
      results,
      typeof result === "string" ? scalarValue(window.type, kernel.const(result, "result")) : result,
    );
  });
  return windows.map(() => `${results}.view()`);
}
