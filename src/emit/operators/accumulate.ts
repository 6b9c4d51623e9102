import { rt } from "../../code/writer.js";
import type { Named } from "../../plan/plan.js";
import type { KernelEmitter, Operator } from "../kernel-emitter.js";
import { type Accumulation, emitInput } from "./accumulation.js";
import { Groups } from "./groups.js";

/** Groups rows and feeds accumulators. When its input ends, it gives each group's keys and states. */
export function accumulateOperator(
  stage: "partial" | "final",
  keys: readonly Named[],
  accumulations: readonly Accumulation[],
): Operator {
  // A pipeline is written once for each way that it may run, so what is written belongs to the kernel.
  const early = new WeakMap<KernelEmitter, { groups: Groups; found: string }>();
  const findEarly = (kernel: KernelEmitter): void => {
    const [groups, found] = [
      new Groups(kernel, keys, accumulations),
      kernel.released(kernel.state(`new ${rt("Selection")}()`, "foundGroups")),
    ];
    kernel.line(`${kernel.perBatch(`${found}.rows(batch.length)`, "groups")}[row] = ${groups.find()};`);
    early.set(kernel, { groups, found });
  };
  return {
    label: `${stage} aggregate`,
    blocks: true,
    isBarrier: true,
    grouping: keys.length > 0 ? { keys: keys.map((key) => key.expression), emit: findEarly } : undefined,
    emit(kernel, next) {
      const { groups, found } = early.get(kernel) ?? { groups: new Groups(kernel, keys, accumulations) };
      const group = (): string =>
        found ? `${kernel.perBatch(`${found}.rows(batch.length)`, "groups")}[row]` : groups.find();
      const codes = keys.length === 0 ? groups.enterOnly() : groups.enter(group(), found !== undefined);
      // Only the first operator that holds rows back can give them early, and only if they are merged later.
      if (stage === "partial" && keys.length > 0 && !kernel.hasEndings)
        [kernel.heldBytes, kernel.groupCount] = [groups.heldBytes, `${groups.states}.size`];
      accumulations.forEach((accumulation, index) => {
        emitInput(kernel, accumulation, (values) =>
          accumulation.merges ? codes[index].merge(values) : codes[index].update(values),
        );
      });
      kernel.atEnd(() => groups.forEach(next));
    },
  };
}
