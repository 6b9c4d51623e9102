import { append, load, newBuilder } from "../../code/access.js";
import type { Accumulator, Slots } from "../../code/accumulator.js";
import { anyOf, isTrue, nonNull, not, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { AggregateCall, Attribute, Expression } from "../../plan/expression.js";
import type { Named } from "../../plan/plan.js";
import type { Typed } from "../../runtime/data-type.js";
import { isFloating } from "../../schema/data-types.js";
import type { KernelEmitter, Operator } from "../kernel-emitter.js";
import { lookUpGroup } from "./group-lookup.js";

/** One accumulator's part in one stage of an aggregation. */
export interface Accumulation {
  readonly accumulator: Accumulator;
  readonly argTypes: readonly Typed[];
  /** Whether `inputs` are the states of an earlier stage, and not arguments. */
  readonly merges: boolean;
  readonly inputs: readonly Expression[];
  readonly filter?: Expression;
  readonly states: readonly Attribute[];
  /** The first call that asked for it, for errors. */
  readonly call: AggregateCall;
}

// A group has a place in an index, and its keys are both there and in their columns. All of these grow by doubling.
const [BYTES_A_GROUP, BYTES_AN_OBJECT, KEY_COPIES] = [48, 128, 3];

type Place = (array: "numbers" | "int64s", offset: number) => string;

/** Lays out a group's slots. It gives the same layout each time that the same accumulators declare them. */
class SlotLayout {
  width = 0;
  /** Statements that set up a new group, given code for its number and for where its slots start. */
  readonly initialisers: ((group: string, at: string) => string)[] = [];
  readonly objectArrays: string[] = [];

  constructor(
    private readonly kernel: KernelEmitter,
    readonly states: string,
  ) {}

  slots(place: Place, group: string): Slots {
    const isFirstTime = this.width === 0 && this.objectArrays.length === 0;
    let [offset, objects] = [0, 0];
    const take = (array: "numbers" | "int64s", initial = "0"): string => {
      const own = offset++;
      this.width = Math.max(this.width, offset);
      if (isFirstTime && initial !== "0")
        this.initialisers.push((_, at) => `${this.states}.numbers[${at} + ${own}] = ${initial};`);
      return place(array, own);
    };
    return {
      number: (initial) => take("numbers", initial),
      int64: () => take("int64s"),
      object: (initial) => {
        const array = (this.objectArrays[objects++] ??= this.kernel.state("[]", "objects"));
        if (isFirstTime) this.initialisers.push((own) => `${array}[${own}] = ${initial};`);
        return `${array}[${group}]`;
      },
    };
  }
}

function emitInput(
  kernel: KernelEmitter,
  { accumulator, merges, inputs, filter, call }: Accumulation,
  take: (values: Value[]) => void,
): void {
  kernel.if(filter ? isTrue(kernel.evaluate(filter)) : "true", () => {
    const values = inputs.map((input) => kernel.evaluate(input));
    if (!inputs.every((input) => isFloating(input.type)) || call.implementation) kernel.markSite(call);
    if (merges || accumulator.seesNulls) take(values);
    else kernel.if(not(anyOf(...values.map((value) => value.isNull))), () => take(values.map(nonNull)));
  });
}

/** Groups rows and feeds accumulators. When its input ends, it gives each group's keys and states. */
export function accumulateOperator(stage: "partial" | "final",
  keys: readonly Named[],
  accumulations: readonly Accumulation[],
): Operator {
  return {
    label: `${stage} aggregate`,
    blocks: true,
    isBarrier: true,
    emit(kernel, next) {
      const states = kernel.name("states");
      const layout = new SlotLayout(kernel, states);
      const declare = (slots: Slots): ReturnType<Accumulator["declare"]>[] =>
        accumulations.map(({ accumulator, argTypes }) => accumulator.declare(kernel, slots, argTypes));
      const isGlobal = keys.length === 0;
      const [group, at, numbers] = [
        isGlobal ? "0" : kernel.name("current"),
        kernel.name("first"),
        kernel.name("numbers"),
      ];
      const inGroup: Place = (array, offset) =>
        `${array === "numbers" ? numbers : `${states}.int64s`}[${at}${offset > 0 ? ` + ${offset}` : ""}]`;
      const inLocal: Place = (array, offset) =>
        array === "numbers" ? kernel.mirror(`${states}.numbers[${offset}]`, "total") : `${states}.int64s[${offset}]`;
      const enterGroup = (number: string): void => {
        if (!isGlobal) kernel.line(`const ${group} = ${number};`);
        if (layout.width > 0)
          kernel.line(
            `const ${numbers} = ${states}.numbers, ${at} = ${layout.width === 1 ? group : `Math.imul(${group}, ${layout.width})`};`,
          );
      };

      const codes = declare(layout.slots(isGlobal ? inLocal : inGroup, group));
      kernel.setUp(`const ${states} = new ${rt("GroupStates")}(${layout.width});`);
      const keyColumns = keys.map(({ attribute }) => newBuilder(kernel, attribute.type, `${attribute.name}Keys`));
      if (stage === "partial" && !isGlobal) {
        const keyBytes = keyColumns.map((column) => ` + ${KEY_COPIES} * ${column}.usedBytes()`).join("");
        // What an accumulator keeps in objects cannot be measured, but it comes from the input.
        kernel.heldBytes = `${states}.size * ${BYTES_A_GROUP + 16 * layout.width + BYTES_AN_OBJECT * layout.objectArrays.length}${keyBytes}${layout.objectArrays.length > 0 ? " + bytesRead" : ""}`;
      }
      if (isGlobal) {
        kernel.setUp(`${states}.add();`);
        for (const initialise of layout.initialisers) kernel.setUp(initialise("0", "0"));
      } else {
        const values = keys.map(({ expression }) => kernel.evaluate(expression));
        const found = lookUpGroup(kernel, values);
        kernel.if(`${found} === ${states}.size`, () => {
          kernel.line(`${states}.add();`);
          // Adding zero turns -0.0 into 0.0, which is the key that Spark gives that group.
          values.forEach((value, index) =>
            append(kernel, keyColumns[index], isFloating(value.type) ? { ...value, code: `${value.code} + 0` } : value),
          );
          for (const initialise of layout.initialisers) kernel.line(initialise(found, `${found} * ${layout.width}`));
        });
        enterGroup(found);
      }
      accumulations.forEach((accumulation, index) => {
        emitInput(kernel, accumulation, (values) =>
          accumulation.merges ? codes[index].merge(values) : codes[index].update(values),
        );
      });

      kernel.atEnd(() => {
        kernel.rowLoop(`for (let group = 0; group < ${states}.size; group++)`, () => {
          enterGroup("group");
          keys.forEach(({ attribute }, index) =>
            kernel.bind(attribute, () => load(kernel, attribute, keyColumns[index], "group", attribute.name)),
          );
          declare(layout.slots(inGroup, group)).forEach((code, index) => {
            code
              .states()
              .forEach((value, state) => kernel.bind(accumulations[index].states[state], kernel.settle(value)));
          });
          next();
        });
      });
    },
  };
}
