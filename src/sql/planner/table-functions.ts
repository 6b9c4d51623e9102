import { generateNode } from "../../analyzer/generate.js";
import { range, rename } from "../../analyzer/operations.js";
import { type Context, type Relation, relationOf } from "../../analyzer/relation.js";
import { isGenerator, resolve, resolveItem } from "../../analyzer/resolve.js";
import { scopeOf } from "../../analyzer/scope.js";
import { applyCast } from "../../expressions/apply.js";
import { foldOrThrow } from "../../expressions/fold.js";
import { builtIns } from "../../expressions/registry.js";
import { ONE_ROW } from "../../plan/nodes.js";
import type { Syntax } from "../../plan/syntax.js";
import { FlintsetError } from "../../runtime/errors.js";
import { castsImplicitly } from "../../schema/coercion.js";
import { LONG } from "../../schema/data-types.js";

/** `range(...)` or a generator, in FROM. */
export function planTableFunction(context: Context, call: Syntax, names: readonly string[] | undefined): Relation {
  const isRange = call.kind === "call" && call.name === "range";
  const relation = isRange ? planRange(context, call.args) : planGenerator(context, call);
  const width = relation.columns.length;
  if (names === undefined || names.length === width) return rename(relation, undefined, names);
  throw new FlintsetError("NUM_TABLE_VALUE_ALIASES_MISMATCH", `${names.length} names are given for ${width} columns`, {
    advice: "Give one for each.",
  });
}

function planGenerator(context: Context, call: Syntax): Relation {
  const name = call.kind === "call" ? call.name : call.kind;
  const generator =
    builtIns().has(name) || context.functions?.has(name) ? resolveItem(context, scopeOf([]), call) : undefined;
  if (generator && isGenerator(generator)) return relationOf(generateNode(ONE_ROW, generator, undefined, false));
  throw new FlintsetError("UNRESOLVABLE_TABLE_VALUED_FUNCTION", `no function '${name}' makes a table`, {
    advice: "Use range, or explode or one of its kin.",
  });
}

function planRange(context: Context, args: readonly Syntax[]): Relation {
  const advice = "Write range(end), or range(start, end[, step[, partitions]]), with constant whole numbers.";
  if (args.length < 1 || args.length > 4) {
    throw new FlintsetError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", `range has ${args.length} arguments`, { advice });
  }
  const numbers = args.map((arg, index) => {
    const value = resolve(context, scopeOf([]), arg);
    const folded =
      castsImplicitly(value.type, LONG) && foldOrThrow(applyCast(context, value, LONG, false), context.timeZone);
    if (folded && folded.value !== null) return Number(folded.value);
    const problem = `argument ${index + 1} of range is not a constant number`;
    throw new FlintsetError(folded === undefined ? "NON_FOLDABLE_ARGUMENT" : "UNEXPECTED_INPUT_TYPE", problem, {
      advice,
    });
  });
  const [start, end, step, partitions] = numbers.length === 1 ? [0, ...numbers] : numbers;
  if (step === 0)
    throw new FlintsetError("FAILED_FUNCTION_CALL", "the step of range is 0", { advice: "Give another." });
  return range(start, end, step, partitions);
}
