import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { DataFile } from "../files/data-file.js";
import type { Complaint, Fault, Misfit, PlacedComplaint } from "./faults.js";
import { CR, LF } from "./hot.js";
import { describeMisfit } from "./misfit.js";
import { isLenient, type TextOptions } from "./options.js";
import { openText } from "./stream.js";
import { TextWindow } from "./window.js";

const COUNTING_BYTES = 1 << 18;
/** Past so many bytes into a line, its number alone does not lead to the place. */
const LONG_LINE = 1000;

/** Throws a file's faults, or reports them, as its mode says. They must come in order. */
export class FaultReporter {
  private readonly file: DataFile;
  private readonly options: TextOptions;
  private window: TextWindow | undefined;
  private line = 1;
  private lineStart = 0;
  private previous = 0;
  private unheard = 0;
  private firstUnheard: FlintsetError | undefined;

  constructor(file: DataFile, options: TextOptions) {
    this.file = file;
    this.options = options;
  }

  /** Returns the rows to drop. */
  async settle(faults: readonly Fault[]): Promise<Set<number | undefined>> {
    const { mode, onMalformed } = this.options;
    const dropped = new Set(
      faults.filter(({ remedy }) => mode !== "permissive" || remedy !== "null").map(({ row }) => row),
    );
    for (const fault of faults.toSorted((a, b) => a.position - b.position)) {
      if (!isLenient(this.options) || fault.remedy === "none") throw await this.errorOf(fault);
      if (onMalformed === undefined) {
        this.unheard++;
        this.firstUnheard ??= await this.errorOf(fault);
      } else {
        const error = await this.errorOf(fault);
        const action = dropped.has(fault.row) ? "dropped" : "nulled";
        onMalformed({ file: this.file.name, line: this.line, column: fault.column, action, error });
      }
    }
    return dropped;
  }

  /** The batch without the rows that its faults lose. */
  async salvage(batch: Batch, fields: readonly Field[], faults: readonly Fault[]): Promise<Batch> {
    return without(await this.settle(faults), batch, fields);
  }

  async errorOf(fault: PlacedComplaint): Promise<FlintsetError> {
    const { position, column } = fault;
    const { code, problem, advice } = "typed" in fault ? inWords(fault) : fault;
    await this.countLinesTo(position);
    const byte = position - this.lineStart + 1;
    let location = `${this.file.name}, line ${this.line}${byte > LONG_LINE ? `, byte ${byte}` : ""}`;
    if (column !== undefined) location += `, column '${column}'`;
    return new FlintsetError(code, problem, { location, advice });
  }

  async close(): Promise<void> {
    await this.window?.close();
    if (this.firstUnheard === undefined) return;
    const { problem, location } = this.firstUnheard;
    const faults = this.unheard === 1 ? "1 fault" : `${this.unheard} faults`;
    console.warn(
      `flintset: ${this.options.mode} passed over ${faults}, starting with ${problem} at ${location}. Set onMalformed to hear of each.`,
    );
  }

  private async countLinesTo(position: number): Promise<void> {
    const window = (this.window ??= new TextWindow(await openText(this.file, this.options), 0, COUNTING_BYTES));
    for (;;) {
      this.countLines(window, Math.min(window.end, position - window.offset));
      if (window.position >= position || window.last) return;
      await window.advance(0);
    }
  }

  private countLines(window: TextWindow, stop: number): void {
    const { bytes } = window;
    let { at } = window;
    let { previous } = this;
    for (; at < stop; at++) {
      const byte = bytes[at];
      if (byte <= CR && (byte === CR || byte === LF)) {
        if (byte === CR || previous !== CR) this.line++;
        this.lineStart = window.offset + at + 1;
      }
      previous = byte;
    }
    this.previous = previous;
    window.at = at;
  }
}

function inWords({ typed, value, hint }: Misfit): Complaint {
  const complaint = describeMisfit(typed, value);
  return hint === undefined ? complaint : { ...complaint, advice: `${complaint.advice} ${hint}` };
}

function without(rows: ReadonlySet<number | undefined>, batch: Batch, fields: readonly Field[]): Batch {
  const kept = Array.from({ length: batch.length }, (_, row) => row).filter((row) => !rows.has(row));
  if (kept.length === batch.length) return batch;
  const columns = batch.columns.map((column, index) => {
    const builder = new ColumnBuilder(fields[index].type, kept.length);
    for (const row of kept) builder.appendFrom(column, row);
    return builder.view();
  });
  return { length: kept.length, columns };
}
