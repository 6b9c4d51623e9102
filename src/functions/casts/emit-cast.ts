import { append, loadElement, loadField, scratchBuilder } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { assign, nonNull, not, nullValue, rangeValue, scalarValue, type Value, variable } from "../../code/value.js";
import { type DataType, elementOf, isNested, type Typed } from "../../runtime/data-type.js";
import { isFloating } from "../../schema/data-types.js";
import { nullWhereRejected, type Reject, throwing } from "../numbers/rejection.js";
import { emitTimeCast, isTimeType } from "../time/casts.js";
import { castNumber } from "./numbers.js";
import { castChangesNothing, castNeverFails } from "./rules.js";
import { castFromText, castToText, restrictText } from "./text.js";

interface Mode {
  /** Whether this is a `try_cast`, under which a failure makes the nearest value that can be null a null. */
  readonly orNull: boolean;
  readonly reject: Reject;
}

/** Casts a value that is not null. */
export function emitCast(emitter: Emitter, value: Value, to: Typed, orNull: boolean): Value {
  return castPart(emitter, { orNull, reject: throwing(emitter) }, value, to);
}

/** Casts a value, or a part of one, that may be null. */
function castPart(emitter: Emitter, mode: Mode, value: Value, to: Typed): Value {
  if (value.isNull === "true" || value.type.kind === "null") return nullValue(to.type);
  const { type } = to;
  // Spark makes NaN and the infinities null as decimals.
  const onlyFinite = to.nullable && !mode.orNull && isFloating(value.type) && type.kind === "decimal";
  const castPresent = (): Value =>
    mode.orNull && to.nullable && !castNeverFails(value.type, type)
      ? nullWhereRejected(emitter, type, (reject) => convert(emitter, { ...mode, reject }, nonNull(value), type))
      : convert(emitter, mode, nonNull(value), type);
  if (value.isNull === "false" && !onlyFinite) return castPresent();
  const result = variable(emitter, { type, nullable: true }, "cast");
  const isPresent = not(value.isNull);
  emitter.if(onlyFinite ? `${isPresent} && Number.isFinite(${value.code})` : isPresent, () =>
    assign(emitter, result, castPresent()),
  );
  return result;
}

function convert(emitter: Emitter, mode: Mode, value: Value, to: DataType): Value {
  const from = value.type;
  if (castChangesNothing(from, to) || to.kind === "binary") return rangeValue(to, value.code, value.start, value.end);
  if (to.kind === "string") return restrictText(emitter, mode.reject, castToText(emitter, value), to);
  if (isNested(to)) return convertNested(emitter, mode, value, to);
  if (isTimeType(from) || isTimeType(to)) {
    const tolerant = mode.orNull && !castNeverFails(from, to);
    const result = emitTimeCast(emitter, value, to, tolerant);
    // Only a tolerant cast gives null, and under that nothing is thrown.
    mode.reject(result.isNull, "");
    return convert(emitter, mode, nonNull(result), to);
  }
  const code = (from.kind === "string" ? castFromText : castNumber)(emitter, mode.reject, value, to);
  return scalarValue(to, emitter.const(code, "cast"));
}

function convertNested(emitter: Emitter, mode: Mode, value: Value, to: DataType): Value {
  if (to.kind === "struct") {
    const struct = scratchBuilder(emitter, to);
    emitter.line(`${struct}.addRow();`);
    to.fields.forEach((field, index) => {
      append(emitter, `${struct}.children[${index}]`, castPart(emitter, mode, loadField(emitter, value, index), field));
    });
    return rangeValue(to, struct, "0", "1");
  }
  const element = elementOf(to as Parameters<typeof elementOf>[0]);
  const elements = scratchBuilder(emitter, element.type);
  emitter.loop(value.start, value.end, (at) => {
    append(emitter, elements, castPart(emitter, mode, loadElement(emitter, value, at), element));
  });
  return rangeValue(to, elements, "0", emitter.const(`${elements}.length`, "length"));
}
