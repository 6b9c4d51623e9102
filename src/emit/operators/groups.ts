import { loadColumn } from "../../code/access.js";
import type { AccumulatorCode, Slots } from "../../code/accumulator.js";
import { rt } from "../../code/writer.js";
import type { Named } from "../../plan/plan.js";
import type { KernelEmitter } from "../kernel-emitter.js";
import type { Accumulation } from "./accumulation.js";
import { lookUpGroup } from "./group-lookup.js";
import { KeyColumn } from "./key-column.js";

// A group has a place in an index, which grows by doubling.
const [BYTES_A_GROUP, BYTES_AN_OBJECT] = [48, 128];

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

/** The groups of one kernel: their keys, in columns, and their accumulators' slots. */
export class Groups {
  readonly states: string;
  private readonly layout: SlotLayout;
  private readonly keyColumns: readonly KeyColumn[];
  /** The names that the current group's number and its first slot have wherever it is entered. */
  private readonly names: { readonly group: string; readonly first: string };

  constructor(
    private readonly kernel: KernelEmitter,
    private readonly keys: readonly Named[],
    private readonly accumulations: readonly Accumulation[],
    private readonly areMergedLater: boolean,
  ) {
    this.states = kernel.name("states");
    this.names = {
      group: keys.length === 0 ? "0" : kernel.name("current"),
      first: kernel.name("first"),
    };
    this.layout = new SlotLayout(kernel, this.states);
    this.declare(() => "");
    kernel.released(kernel.declareState(this.states, `new ${rt("GroupStates")}(${this.layout.width})`));
    this.keyColumns = keys.map(({ attribute }) => new KeyColumn(kernel, attribute));
    if (keys.length === 0) for (const line of this.additionOf("0")) kernel.setUp(line);
  }

  /** Code for the memory that the groups take. What accumulators keep in objects cannot be measured, but it was read. */
  get heldBytes(): string {
    const { width, objectArrays } = this.layout;
    const fixed = `${this.states}.size * ${BYTES_A_GROUP + 16 * width + BYTES_AN_OBJECT * objectArrays.length}`;
    const keys = this.keyColumns.map((column) => column.heldBytes);
    return [fixed, ...keys, ...(objectArrays.length > 0 ? ["bytesRead"] : [])].join(" + ");
  }

  /** Writes the search for the current row's group, which adds it if it is new. `found` is as for `lookUpGroup`. */
  find(found?: string): string {
    const { kernel } = this;
    const values = this.keys.map(({ expression }) => kernel.evaluate(expression));
    const addIfNew: Parameters<typeof lookUpGroup>[2] = (group, interned) =>
      kernel.if(`${group} === ${this.states}.size`, () => {
        for (const line of this.additionOf(group)) kernel.line(line);
        values.forEach((value, index) => this.keyColumns[index].append(value, interned[index]));
      });
    return lookUpGroup(kernel, values, addIfNew, found, this.areMergedLater);
  }

  /** Makes a group's slots the current ones. `isFixed` says that no group is added while this function runs. */
  enter(number: string, isFixed: boolean): AccumulatorCode[] {
    const {
      kernel,
      states,
      layout: { width },
    } = this;
    const { group, first } = this.names;
    if (this.keys.length > 0) kernel.line(`const ${group} = ${number};`);
    if (width > 0) kernel.line(`const ${first} = ${width === 1 ? group : `Math.imul(${group}, ${width})`};`);
    const arrays: Record<string, string> = {};
    return this.declare((array, offset) => {
      const code = `${states}.${array}`;
      arrays[array] ??= isFixed ? kernel.perBatch(code, array) : kernel.const(code, array);
      return `${arrays[array]}[${first}${offset > 0 ? ` + ${offset}` : ""}]`;
    });
  }

  /** The one group of an aggregate with no keys, with its numbers in local variables. */
  enterOnly(): AccumulatorCode[] {
    const { kernel, states } = this;
    return this.declare((array, offset) =>
      array === "numbers"
        ? kernel.mirror(`${states}.numbers[${offset}]`, "total")
        : `${kernel.perBatch(`${states}.int64s`, "allInt64s")}[${offset}]`,
    );
  }

  /** Writes a loop that binds each group's keys and states. */
  forEach(body: () => void): void {
    const { kernel } = this;
    const vectors = this.keyColumns.map((column) => column.vector);
    const keys = (): string => {
      const batch = kernel.perBatch(`{ length: ${this.states}.size, columns: [${vectors.join(", ")}] }`, "keys");
      // One key is copied as quickly in the loop.
      if (vectors.length > 1) kernel.wholeInputs.set(batch, "batch");
      return batch;
    };
    kernel.rowLoop(`for (let group = 0; group < ${this.states}.size; group++)`, () => {
      this.keyColumns.forEach(({ attribute }, index) =>
        kernel.bind(attribute, () =>
          loadColumn(kernel, attribute, `${keys()}.columns[${index}]`, "group", attribute.name),
        ),
      );
      this.enter("group", true).forEach((code, index) => {
        code
          .states()
          .forEach((value, state) => kernel.bind(this.accumulations[index].states[state], kernel.settle(value)));
      });
      body();
    });
  }

  private declare(place: Place): AccumulatorCode[] {
    const slots = this.layout.slots(place, this.names.group);
    return this.accumulations.map(({ accumulator, argTypes }) => accumulator.declare(this.kernel, slots, argTypes));
  }

  private additionOf(group: string): string[] {
    return [
      `${this.states}.add();`,
      ...this.layout.initialisers.map((initialise) => initialise(group, `${group} * ${this.layout.width}`)),
    ];
  }
}
