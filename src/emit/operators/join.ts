import { loadColumn } from "../../code/access.js";
import { equal } from "../../code/compare.js";
import { allOf, anyOf, isTrue, nonNull, not, scalarValue, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import { variesByRow } from "../../expressions/properties.js";
import type { Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import { INT } from "../../schema/data-types.js";
import { type JoinKey, type JoinShape, storedIndex, wordIsKey } from "../join-shape.js";
import type { EarlyProbe, KernelEmitter, Operator } from "../kernel-emitter.js";
import { isWholeNumber, joinWord } from "../key-words.js";
import { evaluateColumns } from "./pick-columns.js";
import { appendRow, type Sink, taskOutput } from "./sinks.js";

/** The keys' values, and code for whether a null among them rules out any match. */
function evaluateKeys(
  kernel: KernelEmitter,
  keys: readonly JoinKey[],
  side: "probe" | "build",
): { values: Value[]; isHopeless: string } {
  const all = keys.map((key) => kernel.evaluate(key[side]));
  return {
    values: all.map((value, index) => (keys[index].matchesNull ? value : nonNull(value))),
    isHopeless: anyOf(...all.filter((_, index) => !keys[index].matchesNull).map((value) => value.isNull)),
  };
}

export function buildSink({ keys, stored }: JoinShape, keepsUnmatched: boolean): Sink {
  return {
    label: "build join table",
    blocks: true,
    types: [INT, ...stored.map((column) => column.type)],
    emit(kernel) {
      const { values, isHopeless } = evaluateKeys(kernel, keys, "build");
      if (!keepsUnmatched) kernel.skipIf(isHopeless);
      const isNull = keepsUnmatched ? isHopeless : "false";
      const word = kernel.let("0", "word");
      kernel.if(not(isNull), () => kernel.line(`${word} = ${joinWord(kernel, values)};`));
      const row = [scalarValue(INT, word, isNull), ...evaluateColumns(kernel, stored)];
      kernel.line(`${appendRow(kernel, taskOutput(kernel), row)};`);
    },
  };
}

/** What a probe gives for each of its rows. */
export type ProbeKind = "matches" | "matchesOrNulls" | "rowIfMatched" | "rowIfUnmatched" | "marksOnly";

/** Writes one probe of a join table. In its code `match` is a build row's number plus one, and zero for none. */
class Probe {
  private readonly table: string;
  private readonly position: number;
  /** The EntryMemo of a key that may be a dictionary. For each entry it has twice its first match, plus one if there are more. */
  private memo: string | undefined;
  /** Code for whether the chain's first row is known to be its only match. */
  private isSettled = "false";

  constructor(
    private readonly kernel: KernelEmitter,
    private readonly shape: JoinShape,
    private readonly build: number,
  ) {
    this.table = kernel.tableOf(build);
    this.position = kernel.joins.indexOf(build);
    kernel.wholeInputs.set(this.table, "table");
  }

  /** Declares the first row of the probe's chain, and returns its name with the keys. */
  start(): { match: string; keys: Value[] } {
    const { kernel } = this;
    const { values, isHopeless } = evaluateKeys(kernel, this.shape.keys, "probe");
    const early = kernel.earlyProbes.get(this.build);
    const [{ entry } = {}] = values;
    if (isByEntry(values)) this.memo = early?.memo ?? kernel.state(`new ${rt("EntryMemo")}()`, "matches");
    const known =
      this.memo && `${kernel.perBatch(`${this.memo}.slotsFor(${entry!.vector})`, "known")}[${entry!.index}]`;
    let match: string;
    if (early) {
      const noted = `${kernel.perBatch(`${early.candidates}.rows(batch.length)`, "candidates")}[row]`;
      match = kernel.let(isHopeless === "false" ? noted : `${isHopeless} ? 0 : ${noted}`, "match");
    } else if (known) match = this.recall(known, values[0], isHopeless);
    else match = this.chainOf(values, isHopeless);
    if (known)
      this.isSettled = kernel.const(
        allOf(not(anyOf(isHopeless, values[0].isNull)), `(${known} & 1) === 0`),
        "isSettled",
      );
    return { match, keys: values };
  }

  /** Searches and compares once for each entry. A null that can match is searched for each time. */
  private recall(known: string, key: Value, isHopeless: string): string {
    const { kernel } = this;
    const match = kernel.let("0", "match");
    const plain = { ...key, entry: undefined };
    const remember = (): void => {
      const [candidate, found] = [this.chainOf([nonNull(plain)], "false"), kernel.let("0", "found")];
      kernel.rowLoop(`for (; ${candidate} !== 0 && (${found} & 1) === 0; ${this.advance(candidate)})`, () => {
        this.compareKeys([nonNull(plain)], kernel.const(`${candidate} - 1`, "buildRow"));
        kernel.line(`${found} = ${found} === 0 ? 2 * ${candidate} : ${found} + 1;`);
      });
      kernel.line(`${known} = ${found};`);
    };
    kernel.if(
      not(anyOf(isHopeless, key.isNull)),
      () => {
        kernel.if(`${known} < 0`, remember);
        kernel.line(`${match} = ${known} >> 1;`);
      },
      key.isNull === "false" ? undefined : () => kernel.line(`${match} = ${this.chainOf([plain], "false")};`),
    );
    return match;
  }

  private chainOf(values: readonly Value[], isHopeless: string): string {
    const { kernel } = this;
    const match = kernel.let("0", "match");
    kernel.if(not(isHopeless), () => {
      const word = joinWord(kernel, values);
      const [heads, isDense] = [this.part("heads"), this.part("isDense")];
      const direct = (): void => {
        const slot = kernel.const(`(${word} - ${this.number("base")}) | 0`, "slot");
        const span = kernel.perBatch(`(${isDense} ? ${this.table}.length : ${heads}.length) | 0`, "span");
        kernel.line(`if (${slot} >= 0 && ${slot} < ${span}) ${match} = ${isDense} ? ${slot} + 1 : ${heads}[${slot}];`);
      };
      const hashed = (): void =>
        kernel.line(`${match} = ${rt("firstWithWord")}(${heads}, ${this.number("shift")}, ${word});`);
      kernel.if(this.part("isHashed"), hashed, direct);
    });
    return match;
  }

  /**
   * Looks ahead of the loop, where the loads of many rows can overlap. It notes each row's word, and returns code for the
   * pass that finds the matches; but an entry's match is noted at once.
   */
  startEarly(dropsUnmatched: boolean): string {
    const { kernel } = this;
    const { values, isHopeless } = evaluateKeys(kernel, this.shape.keys, "probe");
    const candidates = kernel.released(kernel.state(`new ${rt("Selection")}()`, "firstMatches"));
    const noted = `${kernel.perBatch(`${candidates}.rows(batch.length)`, "candidates")}[row]`;
    if (isByEntry(values)) kernel.line(`${noted} = ${this.start().match};`);
    else kernel.if(not(isHopeless), () => kernel.line(`${noted} = ${joinWord(kernel, values)};`));
    kernel.earlyProbes.set(this.build, {
      candidates,
      memo: this.memo,
      prefetcher: kernel.constant(`new ${rt("Prefetcher")}(${this.table})`, "prefetcher"),
    });
    const table = isByEntry(values) ? "undefined" : this.table;
    return `${rt("matchPass")}(${table}, ${candidates}, ${dropsUnmatched})`;
  }

  advance(match: string): string {
    return `${match} = ${anyOf(this.isSettled, this.part("isUnique"))} ? 0 : ${this.part("next")}[${match} - 1]`;
  }

  /** Writes a loop that goes along the chain from `match`, and runs `body` at each row that matches. */
  forEachMatch(match: string, keys: readonly Value[], body: (row: string) => void): void {
    const { kernel, shape } = this;
    kernel.rowLoop(`for (; ${match} !== 0; ${this.advance(match)})`, () => {
      const row = kernel.const(`${match} - 1`, "buildRow");
      kernel.if(wordIsKey(shape) ? not(this.part("isExact")) : not(this.isSettled), () => this.compareKeys(keys, row));
      this.bindBuildColumns(row, "false");
      for (const condition of shape.residual) kernel.skipIf(not(isTrue(kernel.evaluate(condition))));
      body(row);
    });
  }

  bindBuildColumns(row: string, isMissing: string): void {
    for (const column of this.shape.buildColumns) {
      this.kernel.bind(column, () => {
        const value = this.load(column, row);
        return { ...value, isNull: anyOf(isMissing, value.isNull) };
      });
    }
  }

  markMatched(row: string): void {
    const bits = this.kernel.constant(
      `task.matched[${this.position}] ??= new Uint8Array((${this.table}.length + 7) >> 3)`,
      "matched",
    );
    this.kernel.line(`${bits}[${row} >> 3] |= 1 << (${row} & 7);`);
  }

  private compareKeys(keys: readonly Value[], row: string): void {
    const { kernel, shape } = this;
    shape.keys.forEach(({ build, matchesNull }, index) => {
      const [ours, theirs] = [
        keys[index],
        this.load(matchesNull ? build : { ...build, nullable: false }, row, wordIsKey(shape)),
      ];
      const areEqual = allOf(not(ours.isNull), not(theirs.isNull), equal(kernel, ours, theirs));
      kernel.skipIf(not(anyOf(allOf(ours.isNull, theirs.isNull), areEqual)));
    });
  }

  /** Made an integer ahead of the loop, or V8 would check it for each row. */
  private number(name: string): string {
    return this.kernel.perBatch(`${this.table}.${name} | 0`, name);
  }

  private part(name: string): string {
    return this.kernel.perBatch(`${this.table}.${name}`, name);
  }

  private load(column: Expression, row: string, unlessExact = false): Value {
    const index = storedIndex(this.shape, column);
    const prefetcher = this.kernel.earlyProbes.get(this.build)?.prefetcher;
    if (prefetcher && !this.kernel.isPassingOn) this.kernel.setUp(`${prefetcher}.add(${index}, ${unlessExact});`);
    return loadColumn(
      this.kernel,
      column,
      `${this.table}.columns[${index}]`,
      row,
      column.kind === "attribute" ? column.name : "key",
    );
  }
}

function isByEntry(keys: readonly Value[]): boolean {
  return keys.length === 1 && keys[0].entry !== undefined && layoutOf(keys[0].type) === "bytes";
}

function earlyProbe(shape: JoinShape, build: number, dropsUnmatched: boolean): EarlyProbe {
  return {
    keys: shape.keys.map((key) => key.probe),
    emit: (kernel) => new Probe(kernel, shape, build).startEarly(dropsUnmatched),
    dropsUnmatched,
    wholeKeys: shape.keys
      .filter(({ probe, matchesNull }) => !matchesNull && isWholeNumber(probe.type) && probe.type.kind !== "boolean")
      .map((key) => ({ key: key.probe, side: build, stored: storedIndex(shape, key.build) })),
  };
}

export function probeOperator(
  label: string,
  kind: ProbeKind,
  shape: JoinShape,
  build: number,
  marksMatches: boolean,
): Operator {
  const dropsUnmatched = kind === "matches" || kind === "rowIfMatched" || kind === "marksOnly";
  return {
    label,
    binds: shape.buildColumns,
    // A row that is dropped early would leave its matches unmarked.
    isBarrier: marksMatches || shape.residual.some(variesByRow),
    probe: earlyProbe(shape, build, dropsUnmatched),
    emit(kernel, next) {
      const probe = new Probe(kernel, shape, build);
      // Without keys, one batch can take as long as a whole query.
      if (shape.keys.length === 0) kernel.line("task.throwIfAborted();");
      const { match, keys } = probe.start();
      const findMatch = (): void =>
        probe.forEachMatch(match, keys, (row) => {
          if (marksMatches) probe.markMatched(row);
          if (kind === "matches") next();
          else if (kind !== "marksOnly") kernel.line("break;");
        });
      if (kind !== "matchesOrNulls") {
        findMatch();
        if (kind === "matches" || kind === "marksOnly") return;
        kernel.skipIf(`${match} ${kind === "rowIfMatched" ? "===" : "!=="} 0`);
        return next();
      }
      // One loop gives both the matches and the row of nulls, so that the code after it is written once.
      const isFirst = kernel.name("isFirst");
      kernel.rowLoop(`for (let ${isFirst} = true; ${isFirst} || ${match} !== 0; ${isFirst} = false)`, () => {
        findMatch();
        const isMissing = kernel.const(`${match} === 0`, "isMissing");
        kernel.line(`if (${isMissing} && !${isFirst}) break;`);
        probe.bindBuildColumns(kernel.const(`${isMissing} ? 0 : ${match} - 1`, "buildRow"), isMissing);
        kernel.line(`if (!${isMissing}) ${probe.advance(match)};`);
        next();
      });
    },
  };
}
