import type { Emitter } from "../../code/emitter.js";
import { assign, nullValue, type Value, variable } from "../../code/value.js";
import { type Call, type Expression, literal } from "../../plan/expression.js";
import { typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { INT } from "../../schema/data-types.js";
import { canCast } from "../casts/rules.js";
import { defineWindow, type WindowDefinition, type WindowRow } from "../definition.js";
import { constantOf } from "../strings/constants.js";
import { requirePositive } from "./settings.js";

/** A search for the `steps`th row from a position: forwards starting at it, or backwards starting just before it. */
interface Search {
  readonly from: string;
  readonly steps: number;
  /** The position that it may not pass. */
  readonly limit: string;
  readonly ignoresNulls: boolean;
}

/** The first argument's value in the row that a search finds, or `otherwise`. */
function valueFound(emitter: Emitter, place: WindowRow, call: Call, search: Search, otherwise?: Expression): Value {
  const [value] = call.args;
  const { from, steps, limit } = search;
  const skips = search.ignoresNulls && value.nullable;
  const present = skips && value.kind === "attribute" ? place.presentRows(value) : undefined;
  const counted = (position: string): string => (present ? `${present}.before[${position}]` : position);
  const index = emitter.const(`${counted(from)} + ${steps > 0 ? steps - 1 : steps}`, "index");
  const isInside = `${index} ${steps > 0 ? "<" : ">="} ${counted(limit)}`;
  const result = variable(emitter, call);
  emitter.if(
    // A constant that is null is null in every row.
    skips && !present ? `${isInside} && !${place.valueAt(value, place.row).isNull}` : isInside,
    () => assign(emitter, result, place.valueAt(value, present ? `${present}.rows[${index}]` : index)),
    () => assign(emitter, result, otherwise ? place.valueAt(otherwise, place.row) : nullValue(call.type)),
  );
  return result;
}

type Shifting = Pick<WindowDefinition, "prepare" | "check" | "nullable" | "columnName" | "frame" | "emit">;

function shifting(direction: 1 | -1): Shifting {
  const stepsOf = ([, offset]: readonly Expression[]): number => direction * Number(constantOf(offset) ?? 1) || 0;
  return {
    prepare(args, { cast }) {
      const [value, , otherwise] = args;
      if (otherwise === undefined) return args;
      if (canCast(otherwise.type, value.type)) return args.with(2, cast(otherwise, value.type));
      const problem = `the default of lag or lead is of type ${typeName(otherwise.type)}, and the value of type ${typeName(value.type)}`;
      throw new FlintsetError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", problem, {
        advice: "Give a default of the value's type.",
      });
    },
    check([, offset]) {
      if (offset === undefined || constantOf(offset) !== null) return;
      throw new FlintsetError("DATATYPE_MISMATCH.UNEXPECTED_NULL", "the offset of lag or lead is null", {
        advice: "Give a number of rows.",
      });
    },
    nullable: ([value, , otherwise]) => value.nullable || (otherwise?.nullable ?? true),
    columnName: ([value, offset = "1", otherwise = "NULL"], name) => `${name}(${value}, ${offset}, ${otherwise})`,
    frame: (args) => ({ unit: "rows", start: literal(stepsOf(args), INT), end: literal(stepsOf(args), INT) }),
    emit(emitter, place, call) {
      const [value, , otherwise, ignoreNulls] = call.args;
      const steps = stepsOf(call.args);
      if (steps === 0) return place.valueAt(value, place.row);
      const [from, limit] =
        steps > 0 ? [`${place.row} + 1`, place.partition("end")] : [place.row, place.partition("start")];
      return valueFound(
        emitter,
        place,
        call,
        { from, steps, limit, ignoresNulls: constantOf(ignoreNulls) === true },
        otherwise,
      );
    },
  };
}

const ROWS = "FROM VALUES (1, 10), (2, NULL), (3, 30) AS t(day, a)";

/**
 * The value some rows before this one, 1 unless given. Where there is no such row it is the third argument, or null.
 * With `true` as the fourth, rows in which the value is null are not counted.
 */
export const lag = defineWindow({
  names: ["lag"],
  signatures: ["(T, const int?, any?, const boolean?) => T"],
  nulls: "always",
  ...shifting(-1),
  examples: [
    [`SELECT lag(a, 1, 0) OVER (ORDER BY day) ${ROWS} ORDER BY day LIMIT 1`, "0"],
    [`SELECT lag(a) IGNORE NULLS OVER (ORDER BY day) ${ROWS} ORDER BY day DESC LIMIT 1`, "10"],
  ],
});

/** The value some rows after this one. It takes the same arguments as `lag`. */
export const lead = defineWindow({
  names: ["lead"],
  signatures: ["(T, const int?, any?, const boolean?) => T"],
  nulls: "always",
  ...shifting(1),
  examples: [[`SELECT lead(a, 2) OVER (ORDER BY day) ${ROWS} ORDER BY day LIMIT 1`, "30"]],
});

/**
 * The value in a row of the frame, counted from 1, or null if the frame is shorter. With `true` as the third argument,
 * rows in which the value is null are not counted.
 */
export const nthValue = defineWindow({
  names: ["nth_value"],
  signatures: ["(T, const int, const boolean?) => T"],
  nulls: "always",
  check: ([, position]) => requirePositive(position, "the position of nth_value"),
  columnName: ([value, position, ignoreNulls]) =>
    `nth_value(${value}, ${position})${ignoreNulls === "true" ? " ignore nulls" : ""}`,
  emit(emitter, place, call) {
    const [, position, ignoreNulls] = call.args;
    const [from, limit] = place.frame();
    return valueFound(emitter, place, call, {
      from,
      steps: Number(constantOf(position)),
      limit,
      ignoresNulls: constantOf(ignoreNulls) === true,
    });
  },
  examples: [[`SELECT nth_value(a, 2) IGNORE NULLS OVER (ORDER BY day) ${ROWS} ORDER BY day DESC LIMIT 1`, "30"]],
});
