// Arguments that name something: a pattern, a zone, a unit or a weekday.
import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { partsOf, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Expression } from "../../plan/expression.js";
import {
  timeFormatterOf,
  timeParserOf,
  timeZoneOf,
  truncationLevel,
  weekdayNamed,
} from "../../runtime/kernels/time/index.js";

const makers = { timeFormatterOf, timeParserOf, timeZoneOf, truncationLevel, weekdayNamed };

type Maker = keyof typeof makers;

/** Code for what a text names. A constant one is looked up once a task, and any other once for each distinct text. */
export function lookUp(emitter: Emitter, maker: Maker, text: Value | string): string {
  if (typeof text !== "string") {
    if (typeof text.datum === "string") return lookUp(emitter, maker, text.datum);
    const lookup = emitter.state(`new ${rt("TextLookup")}(${rt(maker)})`, "lookup");
    return emitter.const(`${lookup}.get(${partsOf(text).join(", ")})`, "named");
  }
  const named = makers[maker](text);
  return typeof named === "number"
    ? String(named)
    : emitter.constant(emitter.call(maker, quote(text)), maker.replace(/Of$/, ""));
}

/** A `check` that refuses a bad literal at these positions, so that the plan fails when it is built. */
export function checking(maker: Maker, ...positions: number[]): (args: readonly Expression[]) => void {
  return (args) => {
    for (const arg of positions.map((position) => args.at(position))) {
      if (arg?.kind === "literal" && typeof arg.value === "string") makers[maker](arg.value);
    }
  };
}
