import { layoutOf } from "../../runtime/columns/vector.js";
import { isDateTime, TIMESTAMP_NTZ } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { zoneFor } from "../time/support.js";
import { buildList } from "./lists.js";

const ONE_DAY = "86400000000n";

/**
 * The integers, dates or timestamps from a start to a stop, both included. Unless a step is given it is 1 or one day,
 * up or down.
 */
export const sequence = defineScalar({
  names: ["sequence"],
  signatures: [
    "(I, I, I?) => array<I!>",
    "(timestamp, timestamp, day_time_interval?) => array<timestamp>",
    "(timestamp, timestamp, year_month_interval) => array<timestamp>",
    "(timestamp_ntz, timestamp_ntz, day_time_interval?) => array<timestamp_ntz>",
    "(timestamp_ntz, timestamp_ntz, year_month_interval) => array<timestamp_ntz>",
    "(date, date, day_time_interval?) => array<date>",
    "(date, date, year_month_interval) => array<date>",
  ],
  emit: (emitter, [start, stop, given], { type }) =>
    buildList(emitter, type, (builder) => {
      const isBigInt = layoutOf(start.type) === "int64";
      const unit = isDateTime(start.type) ? ONE_DAY : isBigInt ? "1n" : "1";
      const args = [builder, start, stop, given ?? `${start.code} <= ${stop.code} ? ${unit} : -${unit}`];
      if (isDateTime(start.type)) {
        const zone = zoneFor(emitter, start.type.kind === "date" ? TIMESTAMP_NTZ : start.type);
        emitter.line(`${emitter.call("appendTimeSequence", ...args, zone)};`);
      } else emitter.line(`${emitter.call(isBigInt ? "appendBigIntSequence" : "appendSequence", ...args)};`);
    }),
  examples: [
    ["sequence(5, 1, -2)", "[5, 3, 1]"],
    ["sequence(DATE '2024-01-31', DATE '2024-03-31', INTERVAL 1 MONTH)", "[2024-01-31, 2024-02-29, 2024-03-31]"],
  ],
});
