import { enforce, enforcedBy } from "../functions/logic/enforce.js";
import { newId } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { INTERNAL_FUNCTIONS } from "./translate/expressions.js";

// A plan as JSON text, which a generated module can carry without importing the planner.

const VERSION = 1;

type Part = Record<string, unknown>;

/** Gives each id the same new one wherever it stands. */
function renumberer(next: (count: number) => number): (part: Part) => Part {
  const ids = new Map<unknown, number>();
  const renewed = (id: unknown): number => ids.get(id) ?? ids.set(id, next(ids.size)).get(id)!;
  return (part) => {
    if (part.kind === "attribute") return { ...part, id: renewed(part.id) };
    return part.kind === "call" && part.serial !== undefined ? { ...part, serial: renewed(part.serial) } : part;
  };
}

const isPart = (value: unknown): value is Part => typeof value === "object" && value !== null && !Array.isArray(value);

/** The same text on every machine, or undefined for a plan that holds a user's function. */
export function savedPlan(plan: Plan): string | undefined {
  const renumber = renumberer((count) => count);
  let isData = true;
  const text = JSON.stringify({ version: VERSION, plan }, (key, value) => {
    if (key === "origin" || key === "metadata") return undefined;
    if (typeof value === "bigint") return { $bigint: String(value) };
    if (typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0)))
      return { $number: value === 0 ? "-0" : String(value) };
    if (value instanceof Uint8Array) return { $bytes: [...value] };
    if (key === "implementation" && value !== undefined) {
      if (INTERNAL_FUNCTIONS.includes(value)) return { $internal: value.names[0] };
      if (enforcedBy(value)) return { $enforce: enforcedBy(value) };
    } else if (typeof value !== "function") return isPart(value) ? renumber(value) : value;
    isData = false;
    return undefined;
  });
  return isData ? text : undefined;
}

export function loadedPlan(text: string): Plan {
  const renumber = renumberer(newId);
  const { version, plan } = JSON.parse(text, (_, value) => {
    if (!isPart(value)) return value;
    if ("$bigint" in value) return BigInt(value.$bigint as string);
    if ("$number" in value) return Number(value.$number);
    if ("$bytes" in value) return Uint8Array.from(value.$bytes as number[]);
    if ("$internal" in value) return INTERNAL_FUNCTIONS.find(({ names }) => names[0] === value.$internal);
    return "$enforce" in value ? enforce(value.$enforce as Field) : renumber(value);
  });
  if (version === VERSION) return plan;
  throw new FlintsetError("STALE_GENERATED_FILE", "the query's plan was written by another version of Flintset", {
    advice: "Run `flintset build --spark` again.",
  });
}
