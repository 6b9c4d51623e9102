import { composerFor } from "../../expressions/apply.js";
import { isTrue } from "../../code/value.js";
import { type Attribute, type Expression, type Literal, newAttribute } from "../../plan/expression.js";
import type { Composer } from "../../functions/definition.js";
import type { Pass } from "./pass.js";

type Side = "start" | "end";

/** The value of the sort key that lies a distance further along the order. */
function shifted({ call, cast }: Composer, key: Attribute, distance: Literal, descending: boolean): Expression {
  const moved = call(descending ? "-" : "+", key, distance);
  return key.type.kind === "date" ? cast(moved, key.type) : moved;
}

/** The first row past those whose key comes before the bound or, for a frame's end, does not come after it. */
function rangeEdge(pass: Pass, side: Side, distance: Literal): () => string {
  const { kernel, window } = pass;
  const [{ expression, descending, nullsFirst }] = window.orderBy;
  const key = expression as Attribute;
  const composer = composerFor({ timeZone: kernel.timeZone, origin: window.call.origin });
  const edge = kernel.let("0", "edge");
  return () => {
    const [partitionStart, partitionEnd] = [pass.edgeOf("partition", "start"), pass.edgeOf("partition", "end")];
    const [own, other] = [newAttribute(key), newAttribute(key)];
    pass.bind(own, key, "row");
    kernel.line(`if (${edge} < ${partitionStart}) ${edge} = ${partitionStart};`);
    // No distance leads to or from null, so a row with a null key has its peers, and other rows stop short of them.
    kernel.if(
      kernel.evaluate(own).isNull,
      () => kernel.line(`${edge} = ${pass.edgeOf("peers", side)};`),
      () => {
        kernel.assumePresent(own);
        const target = shifted(composer, own, distance, descending);
        kernel.evaluate(target);
        const isPassed = composer.call(`${descending ? ">" : "<"}${side === "end" ? "=" : ""}`, other, target);
        kernel.block(`for (; ${edge} < ${partitionEnd}; ${edge}++)`, () => {
          pass.bind(other, key, edge);
          if (nullsFirst) kernel.if(kernel.evaluate(other).isNull, () => kernel.line("continue;"));
          kernel.line(`if (!(${isTrue(kernel.evaluate(isPassed))})) break;`);
        });
      },
    );
    return edge;
  };
}

function edgeWriter(pass: Pass, side: Side): () => string {
  const { frame } = pass.window;
  const bound = frame[side];
  if (bound === "unbounded") return () => pass.edgeOf("partition", side);
  if (frame.unit === "range")
    return bound === "current" ? () => pass.edgeOf("peers", side) : rangeEdge(pass, side, bound);
  const distance = (bound === "current" ? 0 : Number(bound.value)) + (side === "end" ? 1 : 0);
  if (distance === 0) return () => "row";
  return () => {
    const [clamp, moved, limit] =
      distance < 0 ? ["max", `row - ${-distance}`, "start" as const] : ["min", `row + ${distance}`, "end" as const];
    return pass.kernel.const(`Math.${clamp}(${moved}, ${pass.edgeOf("partition", limit)})`, side);
  };
}

/**
 * Call it ahead of the pass's loop, and its result inside, for the first row of the frame of `row` and one past the last.
 * Neither ever moves back from one row to the next, even between partitions.
 */
export function frameEdges(pass: Pass): () => readonly [start: string, end: string] {
  const [startOf, endOf] = [edgeWriter(pass, "start"), edgeWriter(pass, "end")];
  return () => {
    const start = startOf();
    return [start, pass.kernel.const(`Math.max(${start}, ${endOf()})`, "end")];
  };
}
