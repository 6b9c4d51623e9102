import { append, load } from "../../code/access.js";
import { assign, type Value, variable } from "../../code/value.js";
import type { AggregateCall, Frame, FrameBound, WindowCall } from "../../plan/expression.js";
import { sameType } from "../../runtime/data-type.js";
import { decompose } from "../aggregation.js";
import type { Accumulation } from "../operators/accumulation.js";
import { frameEdges } from "./frame-edges.js";
import type { Pass } from "./pass.js";
import { RunningStates } from "./running-states.js";

/** Writes the code that gives the states for a frame that is no earlier than the one before. */
type FrameStates = (start: string, end: string) => Value[];

/** Up to this many rows, reading them all again is faster than merging states. */
const MAX_REREAD_ROWS = 8;

function isNarrow({ unit, start, end }: Frame): boolean {
  const offset = (bound: FrameBound): number => (typeof bound === "string" ? 0 : Number(bound.value));
  return unit === "rows" && end !== "unbounded" && offset(end) - offset(start) < MAX_REREAD_ROWS;
}

/** Whether a state collects the rows' values. It then costs its width to merge, and a copy for each row would not fit. */
function collects({ states, argTypes }: Accumulation): boolean {
  return states.some(
    ({ type }) => ["array", "map", "binary"].includes(type.kind) && !argTypes.some((arg) => sameType(arg.type, type)),
  );
}

/** Adds the rows that enter the frame, and starts again when any leave it. */
function rereading(pass: Pass, accumulations: readonly Accumulation[]): FrameStates {
  const { kernel } = pass;
  const running = new RunningStates(pass, accumulations);
  const [first, next] = [kernel.let("0", "first"), kernel.let("0", "next")];
  return (start, end) => {
    kernel.if(`${start} !== ${first}`, () => {
      running.reset();
      kernel.line(`${first} = ${next} = ${start};`);
    });
    kernel.block(`for (; ${next} < ${end}; ${next}++)`, () => running.update(next));
    return running.states();
  };
}

/**
 * Cuts the frame in two. Rows after the cut are added to a running state, and for each row before it a state of the rows
 * from there to the cut is kept. When the frame's start passes the cut, the cut moves to its end. So each row is added
 * twice and nothing is subtracted.
 */
function twoStacks(pass: Pass, accumulations: readonly Accumulation[]): FrameStates {
  const { kernel } = pass;
  const [back, front] = [new RunningStates(pass, accumulations), new RunningStates(pass, accumulations)];
  const columns = accumulations.flatMap(({ states }) => states);
  const stack = columns.map(({ type }) => pass.builder(type, "16", "stack"));
  const [cut, next] = [kernel.let("0", "cut"), kernel.let("0", "next")];
  const fromStack = (depth: string): Value[] => {
    const at = kernel.const(depth, "depth");
    return columns.map((column, index) => load(kernel, column, stack[index], at, "stacked"));
  };
  return (start, end) => {
    kernel.if(`${start} > ${cut}`, () => {
      for (const builder of stack) kernel.line(`${builder}.clear();`);
      kernel.loop("0", `${next} - ${start}`, (depth) => {
        front.reset();
        front.update(kernel.const(`${next} - 1 - ${depth}`, "earlier"));
        kernel.if(`${depth} > 0`, () => front.merge(fromStack(`${depth} - 1`)));
        front.states().forEach((state, index) => append(kernel, stack[index], state));
      });
      back.reset();
      kernel.line(`${cut} = ${next} = Math.max(${start}, ${next});`);
    });
    kernel.block(`for (; ${next} < ${end}; ${next}++)`, () => back.update(next));
    const states = columns.map((column) => variable(kernel, column, "whole"));
    const give = (running: RunningStates): void =>
      running.states().forEach((state, index) => assign(kernel, states[index], state));
    kernel.if(
      `${start} === ${cut}`,
      () => give(back),
      () => {
        front.reset();
        front.merge(fromStack(`${cut} - 1 - ${start}`));
        kernel.if(`${next} > ${cut}`, () => front.merge(back.states()));
        give(front);
      },
    );
    return states;
  };
}

/** Writes the loop for aggregates over one frame, and returns code for their columns. */
export function emitAggregatePass(pass: Pass, windows: readonly WindowCall[]): string[] {
  const { kernel } = pass;
  const { frame } = pass.window;
  const { accumulations, results } = decompose(
    windows.map(({ call }) => call as AggregateCall),
    kernel.timeZone,
  );
  const slides = frame.start !== "unbounded" && !isNarrow(frame);
  const stacked = accumulations.filter((accumulation) => slides && !collects(accumulation));
  const reread = accumulations.filter((accumulation) => !stacked.includes(accumulation));
  const parts = [stacked, reread].flatMap((members) =>
    members.length === 0 ? [] : [{ members, statesFor: (members === stacked ? twoStacks : rereading)(pass, members) }],
  );

  const edges = frameEdges(pass);
  const builders = windows.map(({ type }) =>
    pass.builder(type, frame.unit === "rows" && frame.end !== "unbounded" ? pass.count : "16", "results"),
  );
  const [lastStart, lastEnd] = [kernel.let("-1", "lastStart"), kernel.let("-1", "lastEnd")];
  // Neighbours with the same frame share a result, so one over a whole partition is computed once.
  const picks = kernel.const(`rows.allocate(Int32Array, ${pass.count})`, "picks");
  pass.eachRow(() => {
    // A pass that reads each frame whole can take long.
    if (reread.some(collects)) kernel.line("if ((row & 255) === 0) task.throwIfAborted();");
    const [start, end] = edges();
    kernel.if(`${start} !== ${lastStart} || ${end} !== ${lastEnd}`, () => {
      kernel.line(`${lastStart} = ${start}, ${lastEnd} = ${end};`);
      for (const { members, statesFor } of parts) {
        const values = statesFor(start, end);
        members.flatMap(({ states }) => states).forEach((state, index) => kernel.bind(state, values[index]));
      }
      results.forEach((result, index) => append(kernel, builders[index], kernel.evaluate(result)));
    });
    kernel.line(`${picks}[row] = ${builders[0]}.length - 1;`);
  });
  return builders.map((builder) => `rows.spread(${builder}, ${picks})`);
}
