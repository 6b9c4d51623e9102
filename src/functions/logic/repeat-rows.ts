import { rt } from "../../code/writer.js";
import type { Definition } from "../definition.js";

// Generators that plans use. They have no names in SQL.

/** Gives its row a number of times. */
export const repeatRows: Definition = {
  kind: "generator",
  names: ["repeat_rows"],
  signatures: ["(long) => @rows"],
  nulls: "never",
  columns: () => [],
  emit: (emitter, [times], yieldRow) => emitter.loop("0", times.code, () => yieldRow([])),
  examples: [],
};

/** Gives its row a random number of times, with this mean: once for each arrival of a Poisson process. */
export const poissonRows: Definition = {
  kind: "generator",
  names: ["poisson_rows"],
  signatures: ["(const double, const bigint) => @rows"],
  nulls: "never",
  varies: "row",
  columns: () => [],
  emit(emitter, [mean, seed], yieldRow) {
    const wait = `-Math.log(1 - ${emitter.state(`new ${rt("PartitionRandom")}(${seed.code})`, "random")}.uniform(partition))`;
    const time = emitter.name("time");
    emitter.block(`for (let ${time} = ${wait}; ${time} < ${mean.code}; ${time} += ${wait})`, () => yieldRow([]));
  },
  examples: [],
};
