import type { AccumulatorCode } from "../../code/accumulator.js";
import { rt } from "../../code/writer.js";
import type { Named } from "../../plan/plan.js";
import type { KernelEmitter, Operator } from "../kernel-emitter.js";
import { type Accumulation, emitInput } from "./accumulation.js";
import { Groups } from "./groups.js";

/** What was written ahead of the loop. */
interface Early {
  readonly groups: Groups;
  /** The Selection that has each row's group. */
  readonly found?: string;
  /** Those of the only group, except where a whole column has been taken. */
  readonly codes?: readonly (AccumulatorCode | undefined)[];
}

/** Groups rows and feeds accumulators. When its input ends, it gives each group's keys and states. */
export function accumulateOperator(
  stage: "partial" | "final",
  keys: readonly Named[],
  accumulations: readonly Accumulation[],
): Operator {
  // A pipeline is written once for each way that it may run, so what is written belongs to the kernel.
  const early = new WeakMap<KernelEmitter, Early>();
  const findEarly = (kernel: KernelEmitter): void => {
    const [groups, found] = [
      new Groups(kernel, keys, accumulations, stage === "partial"),
      kernel.released(kernel.state(`new ${rt("Selection")}()`, "foundGroups")),
    ];
    const numbers = kernel.perBatch(`${found}.rows(batch.length)`, "groups");
    kernel.line(`${numbers}[row] = ${groups.find(numbers)};`);
    early.set(kernel, { groups, found });
  };
  const takeColumns: Operator["takeColumns"] = (kernel, vectorOf) => {
    const groups = new Groups(kernel, keys, accumulations, stage === "partial");
    const codes = groups.enterOnly().map((code, index) => {
      const { merges, filter, inputs } = accumulations[index];
      const vector = inputs.length === 1 ? vectorOf(inputs[0]) : undefined;
      if (!code.updateAll || merges || filter || (inputs.length > 0 && !vector)) return code;
      code.updateAll(vector);
      return undefined;
    });
    early.set(kernel, { groups, codes });
  };
  return {
    label: `${stage} aggregate`,
    blocks: true,
    isBarrier: true,
    grouping: keys.length > 0 ? { keys: keys.map((key) => key.expression), emit: findEarly } : undefined,
    takeColumns: keys.length === 0 ? takeColumns : undefined,
    emit(kernel, next) {
      const {
        groups,
        found,
        codes: entered,
      } = early.get(kernel) ?? { groups: new Groups(kernel, keys, accumulations, stage === "partial") };
      const group = (): string =>
        found ? `${kernel.perBatch(`${found}.rows(batch.length)`, "groups")}[row]` : groups.find();
      const codes = entered ?? (keys.length === 0 ? groups.enterOnly() : groups.enter(group(), found !== undefined));
      // Only the first operator that holds rows back can give them early, and only if they are merged later.
      if (stage === "partial" && keys.length > 0 && !kernel.hasEndings)
        [kernel.heldBytes, kernel.groupCount] = [groups.heldBytes, `${groups.states}.size`];
      accumulations.forEach((accumulation, index) => {
        const code = codes[index];
        if (code)
          emitInput(kernel, accumulation, (values) => (accumulation.merges ? code.merge(values) : code.update(values)));
      });
      kernel.atEnd(() => groups.forEach(next));
    },
  };
}
