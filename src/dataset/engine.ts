import type { ExplainOptions } from "../../types/dataset/actions.js";
import type { Context, Relation } from "../analyzer/relation.js";
import { stepDiagram, stepLines } from "../emit/describe-steps.js";
import { type EmittedProgram, emitProgram, type ProgramSettings } from "../emit/emit-program.js";
import { printPlan } from "../expressions/print-plan.js";
import type { Definition } from "../functions/definition.js";
import type { WrittenQuery } from "../io/write/write-table.js";
import { optimize } from "../optimizer/optimize.js";
import { fieldOf } from "../plan/nodes.js";
import type { Plan, Table } from "../plan/plan.js";
import { inputsOf } from "../plan/traverse.js";
import { resultOf } from "../query/define-query.js";
import { type ActionOptions, controlsOf, QueryResult } from "../query/result.js";
import type { Resources } from "../query/run-options.js";
import { FlintsetError, locate } from "../runtime/errors.js";
import { compileProgram } from "../runtime/execution/compile.js";
import { Execution } from "../runtime/execution/execution.js";
import type { Controls } from "../runtime/execution/observer.js";
import type { Job } from "../runtime/execution/scheduler.js";
import { compiledOnce } from "./compiled-plans.js";
import { callerOrigin } from "./origin.js";
import { unsizedTables, withStatistics } from "./table-statistics.js";

export interface Settings extends Resources {
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  /** Switches for tests, which reach the plans and schedules of large inputs with small ones. */
  readonly optimizes?: boolean;
  readonly valuesPartitions?: number;
  readonly parallelBytes?: number;
}

/** A plan, compiled. */
export interface Compiled extends EmittedProgram {
  explain(options?: ExplainOptions, counts?: Controls["counts"]): string;
}

/** Where the rows of a cached Dataset are. */
export interface CachedRows extends Pick<Table, "source" | "statistics"> {
  /** Frees what the garbage collector cannot. */
  readonly release?: () => void;
}

/** What a session's Datasets share. They run plans only through it, so a subclass can run them elsewhere. */
export class Engine {
  readonly views = new Map<string, Plan>();

  constructor(
    public settings: Settings,
    readonly functions = new Map<string, Definition>(),
  ) {}

  /** Runs one step of planning, with the user's line on its expressions and on its errors. */
  analyze<Result = Relation>(step: (context: Context) => Result): Result {
    const { timeZone, caseSensitive } = this.settings;
    const origin = callerOrigin();
    try {
      return withinStack(() => step({ timeZone, caseSensitive, functions: this.functions, origin }));
    } catch (error) {
      throw locate(error, origin);
    }
  }

  result(plan: Plan): QueryResult {
    return withinStack(() => resultFor(plan, this.settings));
  }

  written(plan: Plan): WrittenQuery {
    const { caseSensitive } = this.settings;
    return { ...this.result(plan).written(), caseSensitive, keepsPartitions: choosesPartitions(plan) };
  }

  explain(plan: Plan, options?: ExplainOptions): string {
    return withinStack(() => compilePlan(plan, { ...this.settings, externals: [] }).explain(options));
  }

  async explainAnalyze(plan: Plan, options: ExplainOptions & ActionOptions = {}): Promise<string> {
    const { settings } = this;
    const sized = await withStatistics(plan, settings);
    const counts: Controls["counts"] = new Map();
    const rows = new Execution({ ...jobFor(sized, settings), ...controlsOf(options), counts }).results();
    while (!(await rows.next()).done);
    return compilePlan(sized, { ...settings, externals: [] }).explain(options, counts);
  }

  async partitionCount(plan: Plan, { signal }: ActionOptions): Promise<number> {
    const { settings } = this;
    return new Execution({ ...jobFor(await withStatistics(plan, settings), settings), signal }).resultPartitions();
  }

  async cache(plan: Plan, options?: ActionOptions): Promise<CachedRows> {
    const rows = await this.result(plan).load(options, choosesPartitions(plan));
    return { source: rows.byPosition, statistics: rows.describe() };
  }
}

function choosesPartitions(plan: Plan): boolean {
  const isChosen =
    plan.kind === "repartition" ||
    (plan.kind === "range" && plan.partitions !== undefined) ||
    (plan.kind === "sort" && plan.withinPartitions);
  return isChosen || inputsOf(plan).some(choosesPartitions);
}

/** Planning is recursive, and a program can build a plan as deep as it likes. */
function withinStack<Result>(plan: () => Result): Result {
  try {
    return plan();
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes("call stack"))) throw cause;
    throw new FlintsetError("PLAN_TOO_DEEP", "the query is nested too deeply to plan", {
      advice: "Use isin in place of a long chain of or(), read many files with one glob, or cache() part of the query.",
      cause,
    });
  }
}

export function compilePlan(
  plan: Plan,
  settings: Settings & Pick<ProgramSettings, "parameters" | "externals" | "lift">,
): Compiled {
  const optimized = settings.optimizes === false ? plan : optimize(plan, settings.timeZone);
  // A query, which is what has parameters, learns its memory limit only when it is called.
  const emitted = emitProgram(optimized, {
    ...settings,
    keepsPartitions: choosesPartitions(plan),
    maySpill: settings.parameters !== undefined || settings.memoryLimit !== undefined,
  });
  return {
    ...emitted,
    explain({ code = false, format } = {}, counts) {
      if (format === "mermaid") return stepDiagram(emitted.steps, counts);
      const sections = {
        "Logical plan": printPlan(plan),
        "Optimized plan": printPlan(optimized),
        "Physical plan": stepLines(emitted.steps, counts),
        ...(code && { Code: emitted.code }),
      };
      return Object.entries(sections)
        .map(([title, text]) => `== ${title} ==\n${text}`)
        .join("\n\n");
    },
  };
}

/** Compiles a plan whose tables all have their sources. */
export function jobFor(plan: Plan, settings: Settings): Job {
  const externals: unknown[] = [];
  const { code, tables } = compiledOnce(plan, settings, () => compilePlan(plan, { ...settings, externals }));
  const sources = tables.map(({ name, source }) => {
    if (source) return source;
    throw new FlintsetError(
      "ACTION_IN_QUERY",
      `an action runs on '${name}', which has no rows until the query is called`,
      {
        advice: "Return the Dataset from query(), and run actions on the generated query's result.",
      },
    );
  });
  return { ...settings, program: compileProgram(code), location: { code }, externals, sources, params: [] };
}

/** A plan that joins tables of unknown size is compiled only when it runs, once their sources have been asked. */
export function resultFor(plan: Plan, settings: Settings): QueryResult {
  if (unsizedTables(plan).length === 0) return resultOf(jobFor(plan, settings));
  let job: Job;
  return new QueryResult(
    {
      output: plan.output.map(fieldOf),
      timeZone: settings.timeZone,
      makeRow: (columns, row) => job.program.makeRow(columns, row),
    },
    async function* (controls) {
      job = jobFor(await withStatistics(plan, settings), settings);
      yield* new Execution({ ...job, ...controls }).results();
    },
  );
}
