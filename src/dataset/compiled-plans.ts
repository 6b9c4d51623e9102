import { quoteData } from "../code/quote.js";
import type { EmittedProgram } from "../emit/emit-program.js";
import type { Plan, Table } from "../plan/plan.js";

// Optimising a plan and writing its code take several milliseconds, and a service runs the same few queries all day.

type Compiled = Pick<EmittedProgram, "code" | "tables">;

const MOST_PLANS = 64;
/** A longer description costs about as much as compiling, and holds as much memory. */
const MOST_PARTS = 100_000;
/** A time of day with no date is folded to today's, so code is kept only until the clock's minute changes. */
const MINUTE = 60_000;

/** Code, with its tables as positions among the plan's. It holds no table, so it keeps no rows alive. */
const known = new Map<string, { readonly code: string; readonly tables: readonly number[] }>();
const ownerNumbers = new WeakMap<object, number>();
let ownerCount = 0;

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}

/** Spells out a plan, so that two are spelt alike only if they differ in no more than ids and where their rows come from. */
class Description {
  readonly parts: string[] = [];
  readonly tables = new Map<Table, number>();
  /** False once it has met a function, whose behaviour no text can stand for. */
  isComplete = true;
  private readonly seen = new Map<object, number>();
  private readonly ids = new Map<unknown, number>();

  add(value: unknown): void {
    if (typeof value === "function" || this.parts.length > MOST_PARTS) this.isComplete = false;
    else if (typeof value === "object" && value !== null) this.addObject(value);
    else if (typeof value === "string") this.parts.push(`${value.length}'${value}`);
    else this.parts.push(typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value));
  }

  private addObject(value: object): void {
    const { parts, seen } = this;
    if (seen.has(value)) return void parts.push(`@${seen.get(value)}`);
    seen.set(value, seen.size);
    if (value instanceof Uint8Array) return void parts.push(`<${value.join()}>`);
    parts.push(Array.isArray(value) ? "[" : "{");
    if (Array.isArray(value)) for (const item of value) this.add(item);
    else for (const key in value) this.addMember(key, value[key as keyof object]);
    parts.push("}");
  }

  private addMember(key: string, value: unknown): void {
    this.parts.push(key);
    if (key === "id" || key === "serial") this.add(value === undefined ? value : numberIn(this.ids, value));
    else if (key === "table") this.addTable(value as Table);
    // Its keys are the user's, and mean nothing here.
    else if (key === "metadata") this.add(quoteData(value as object));
    else if (key === "implementation" && value !== undefined) this.isComplete = false;
    else this.add(value);
  }

  private addTable(table: Table): void {
    const { name, schema, source, statistics } = table;
    // What is known of columns only guides choices, and is taken to hold while the source has as many rows.
    const owner = statistics?.column && (source ?? statistics);
    if (owner && !ownerNumbers.has(owner)) ownerNumbers.set(owner, ++ownerCount);
    this.add([numberIn(this.tables, table), name, schema, statistics?.rows, owner && ownerNumbers.get(owner)]);
  }
}

/** What `compile` gives, or gave lately for a plan that is alike under the same settings. */
export function compiledOnce(plan: Plan, settings: object, compile: () => Compiled): Compiled {
  const description = new Description();
  description.add([Math.floor(Date.now() / MINUTE), settings, plan]);
  if (!description.isComplete) return compile();
  const key = description.parts.join(" ");
  let entry = known.get(key);
  if (entry === undefined) {
    const { code, tables } = compile();
    entry = { code, tables: tables.map((table) => description.tables.get(table)!) };
  }
  known.delete(key);
  known.set(key, entry);
  if (known.size > MOST_PLANS) known.delete(known.keys().next().value!);
  const tables = [...description.tables.keys()];
  return { code: entry.code, tables: entry.tables.map((position) => tables[position]) };
}
