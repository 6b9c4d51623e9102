import type { StepCounts } from "../runtime/execution/observer.js";
import type { Step } from "../runtime/execution/program.js";
import { stepName } from "./program-builder.js";

export interface DescribedStep {
  readonly step: Step;
  readonly label: string;
}

function measured(counts: StepCounts | undefined): string {
  if (counts === undefined) return "";
  const rows = (count: number): string => count.toLocaleString("en-US");
  return `: ${rows(counts.rowsIn)} rows in, ${rows(counts.rowsOut)} out, ${counts.milliseconds.toFixed(1)} ms`;
}

/** The physical plan, a line a step, with what each pipeline did if it has run. */
export function stepLines(steps: readonly DescribedStep[], counts?: ReadonlyMap<number, StepCounts>): string {
  return steps.map(({ label }, id) => `${stepName(id)} ${label}${measured(counts?.get(id))}`).join("\n");
}

function inputsOf(step: Step): readonly number[] {
  if (step.kind === "join") return [step.probe.rows, step.build.rows];
  if (step.kind === "marked" || step.kind === "buckets") return [step.side];
  if (step.kind === "pipeline") return [step.from, ...(step.joins ?? [])];
  return "from" in step ? [step.from].flat() : [];
}

/** The physical plan as a Mermaid flowchart. Labels hold users' names, so all but plain characters are entity codes. */
export function stepDiagram(steps: readonly DescribedStep[], counts?: ReadonlyMap<number, StepCounts>): string {
  const lines = steps.flatMap(({ step, label }, id) => {
    const text = `${stepName(id)} ${label}${measured(counts?.get(id))}`.replace(
      /[^\p{L}\p{N} ,._[\]()=-]/gu,
      (character) => `#${character.codePointAt(0)};`,
    );
    return [`  s${id}["${text}"]`, ...inputsOf(step).map((input) => `  s${input} --> s${id}`)];
  });
  return ["flowchart TD", ...lines].join("\n");
}
