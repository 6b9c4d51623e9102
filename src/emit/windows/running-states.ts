import type { AccumulatorCode, Slots } from "../../code/accumulator.js";
import type { Value } from "../../code/value.js";
import { type Accumulation, emitInput } from "../operators/accumulation.js";
import type { Pass } from "./pass.js";

/** One set of states for some accumulators, in local variables of the pass. */
export class RunningStates {
  private readonly codes: readonly AccumulatorCode[];
  private readonly resets: string[] = [];

  constructor(
    private readonly pass: Pass,
    private readonly accumulations: readonly Accumulation[],
  ) {
    const { kernel } = pass;
    const slot = (place: string, initial: string): string => (this.resets.push(`${place} = ${initial};`), place);
    const slots: Slots = {
      areReused: true,
      number: (initial = "0") => slot(kernel.let(initial, "state"), initial),
      int64: () => slot(`${kernel.const("new BigInt64Array(1)", "state")}[0]`, "0n"),
      object: (initial) => slot(kernel.let(initial, "state"), initial),
    };
    this.codes = accumulations.map(({ accumulator, argTypes }) => accumulator.declare(kernel, slots, argTypes));
  }

  reset(): void {
    for (const line of this.resets) this.pass.kernel.line(line);
  }

  /** Takes in the row at a position. */
  update(position: string): void {
    this.pass.bindRow(position);
    this.accumulations.forEach((accumulation, index) =>
      emitInput(this.pass.kernel, accumulation, (values) => this.codes[index].update(values)),
    );
  }

  /** Takes in what `states` gave for later rows. */
  merge(states: readonly Value[]): void {
    const remaining = [...states];
    this.accumulations.forEach((accumulation, index) =>
      this.codes[index].merge(remaining.splice(0, accumulation.states.length)),
    );
  }

  /** The states of all the accumulators, one after another. */
  states(): Value[] {
    return this.codes.flatMap((code) => code.states().map((state) => this.pass.kernel.settle(state)));
  }
}
