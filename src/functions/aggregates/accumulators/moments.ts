// Welford's updates and Pébay's merges, which stay accurate when the mean is large beside the spread.
import type { Accumulator } from "../../../code/accumulator.js";
import type { Emitter } from "../../../code/emitter.js";
import { scalarValue, type Value } from "../../../code/value.js";
import { DOUBLE } from "../../../schema/data-types.js";

type Step = (emitter: Emitter, slots: readonly string[], inputs: readonly string[]) => void;

/** An accumulator of `size` doubles, of which the first is the count. */
function overDoubles(name: string, size: number, update: Step, merge: Step): Accumulator {
  const codesOf = (values: readonly Value[]): string[] => values.map((value) => value.code);
  return {
    name,
    stateTypes: () => Array.from({ length: size }, () => ({ type: DOUBLE, nullable: false })),
    declare(emitter, slots) {
      const own = Array.from({ length: size }, () => slots.number());
      return {
        update(args) {
          // A slot is read and written once, since V8 would read it again after a write to any other.
          const locals = own.map((slot) => emitter.let(slot, "moment"));
          update(emitter, locals, codesOf(args));
          own.forEach((slot, at) => emitter.line(`${slot} = ${locals[at]};`));
        },
        merge: (states) => emitter.if(`${states[0].code} > 0`, () => merge(emitter, own, codesOf(states))),
        states: () => own.map((slot) => scalarValue(DOUBLE, emitter.const(slot, "moment"))),
      };
    },
  };
}

const updateMoments: Step = (emitter, [count, mean, m2, m3, m4], [value]) => {
  const delta = emitter.const(`${value} - ${mean}`, "delta");
  const share = emitter.const(`${delta} / (${count} += 1)`, "share");
  emitter.line(`${mean} += ${share};`);
  emitter.line(`${m2} += ${delta} * (${delta} - ${share});`);
  if (!m3) return;
  const [delta2, share2] = [delta, share].map((code) => emitter.const(`${code} * ${code}`, "square"));
  emitter.line(`${m3} = ${m3} - 3 * ${share} * ${m2} + ${delta} * (${delta2} - ${share2});`);
  emitter.line(
    `${m4} = ${m4} - 4 * ${share} * ${m3} - 6 * ${share2} * ${m2} + ${delta} * (${delta} * ${delta2} - ${share} * ${share2});`,
  );
};

/** Moves a mean to that of both sides. It returns the gap between them, which is zero if this side had no rows. */
function mergeMean(
  emitter: Emitter,
  mean: string,
  count: string,
  otherMean: string,
  otherCount: string,
): [gap: string, share: string] {
  const delta = emitter.const(`${count} === 0 ? 0 : ${otherMean} - ${mean}`, "delta");
  const share = emitter.const(`${delta} / (${count} + ${otherCount})`, "share");
  emitter.line(`${mean} = ${count} === 0 ? ${otherMean} : ${mean} + ${share} * ${otherCount};`);
  return [delta, share];
}

const mergeMoments: Step = (emitter, [count, mean, m2, m3, m4], [b, otherMean, other2, other3, other4]) => {
  const a = emitter.const(`(${count})`, "count");
  const [delta, share] = mergeMean(emitter, mean, a, otherMean, b);
  const cross = emitter.const(`${delta} * ${share} * ${a} * ${b}`, "cross");
  if (m3) {
    const spread = `${cross} * (${a} * ${a} - ${a} * ${b} + ${b} * ${b}) + 6 * (${a} * ${a} * ${other2} + ${b} * ${b} * ${m2})`;
    emitter.line(`${m4} += ${other4} + ${share} * (${share} * (${spread}) + 4 * (${a} * ${other3} - ${b} * ${m3}));`);
    emitter.line(`${m3} += ${other3} + ${share} * (${cross} * (${a} - ${b}) + 3 * (${a} * ${other2} - ${b} * ${m2}));`);
  }
  emitter.line(`${m2} = ${m2} + ${other2} + ${cross};`);
  emitter.line(`${count} += ${b};`);
};

/** The count, the mean, and the sum of squared deviations from it. */
export const twoMoments = overDoubles("twoMoments", 3, updateMoments, mergeMoments);

/** The same, and then the sums of the deviations' third and fourth powers. */
export const fourMoments = overDoubles("fourMoments", 5, updateMoments, mergeMoments);

/** Of pairs: the count, the two means, and the sums of the deviations' products xy, xx and yy. */
export const coMoments = overDoubles(
  "coMoments",
  6,
  (emitter, [count, xMean, yMean, xy, xx, yy], [x, y]) => {
    const [dx, dy] = [emitter.const(`${x} - ${xMean}`, "dx"), emitter.const(`${y} - ${yMean}`, "dy")];
    emitter.line(`${count} += 1;`);
    emitter.line(`${xMean} += ${dx} / ${count};`);
    emitter.line(`${yMean} += ${dy} / ${count};`);
    emitter.line(`${xy} += ${dx} * (${y} - ${yMean});`);
    emitter.line(`${xx} += ${dx} * (${x} - ${xMean});`);
    emitter.line(`${yy} += ${dy} * (${y} - ${yMean});`);
  },
  (emitter, [count, xMean, yMean, ...sums], [otherCount, otherX, otherY, ...otherSums]) => {
    const [dx, xShare] = mergeMean(emitter, xMean, count, otherX, otherCount);
    const [dy, yShare] = mergeMean(emitter, yMean, count, otherY, otherCount);
    [`${dx} * ${yShare}`, `${dx} * ${xShare}`, `${dy} * ${yShare}`].forEach((product, at) =>
      emitter.line(`${sums[at]} = ${sums[at]} + ${otherSums[at]} + ${product} * ${count} * ${otherCount};`),
    );
    emitter.line(`${count} += ${otherCount};`);
  },
);
