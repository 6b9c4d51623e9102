import type { ExplainOptions } from "../../types/dataset/actions.js";
import { type CachedRows, compilePlan, Engine, resultFor, type Settings } from "../dataset/engine.js";
import { printPlan } from "../expressions/print-plan.js";
import type { WriteOptions } from "../io/write/options.js";
import type { WrittenQuery } from "../io/write/write-table.js";
import { mergeProjections } from "../optimizer/merge-projections.js";
import { pruneColumns } from "../optimizer/prune-columns.js";
import { pushDownFilters } from "../optimizer/push-down-filters.js";
import { newAttribute } from "../plan/expression.js";
import { fieldOf } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { rewritePlan } from "../plan/traverse.js";
import { type ActionOptions, QueryResult } from "../query/result.js";
import { readDatum } from "../runtime/columns/datum.js";
import type { Batch } from "../runtime/columns/vector.js";
import { FlintsetError } from "../runtime/errors.js";
import type { Source } from "../runtime/source.js";
import { INT } from "../schema/data-types.js";
import type { Client, Conditions } from "./client/client.js";
import { isSparkFormat } from "./file-options.js";
import { Placement, type Side, splitFilter } from "./placement.js";
import type { Relation } from "./protocol/codec.js";
import { fetchBatches, rowMaker } from "./results.js";
import { KnownTable, type Runner, SparkTable, streamOf } from "./tables.js";
import { batchOfValues, localRelation } from "./translate/local-rows.js";
import { relationOf, renamed } from "./translate/relations.js";
import { alias, call, columnOf, nameOf, select, TRUE } from "./translate/terms.js";
import { saveFiles } from "./writer.js";

/** A filter that meets its scan can be pushed on to the source, and fewer projections make a shallower message. */
function tidied(plan: Plan): Plan {
  return rewritePlan(pruneColumns(rewritePlan(plan, pushDownFilters)), mergeProjections);
}

function localOnly(what: string): FlintsetError {
  return new FlintsetError(
    "UNSUPPORTED_FEATURE.ON_SPARK",
    `${what} shows Flintset's pipelines, and Spark has its own`,
    {
      advice: "Use explain(), or the SQL page of Spark's web interface.",
    },
  );
}

/** Runs plans on Spark, but for the parts that need JavaScript. */
export class SparkEngine extends Engine implements Runner {
  private readonly placement = new Placement((source) => this.owns(source));
  /** Spark's cache outlives a session, unless it is told. */
  private readonly cached = new Set<() => Promise<unknown>>();

  constructor(
    settings: Settings,
    readonly client: Client,
  ) {
    super(settings);
  }

  override result(plan: Plan): QueryResult {
    const { settings } = this;
    const output = plan.output.map(fieldOf);
    const batches = (signal?: AbortSignal): AsyncIterable<Batch> => this.batches(plan, { ...settings, signal });
    return new QueryResult({ output, timeZone: settings.timeZone, makeRow: rowMaker(output) }, async function* ({
      signal,
    }) {
      for await (const batch of batches(signal)) yield { partition: 0, pieces: [{ bucket: 0, batch }] };
    });
  }

  async *batches(plan: Plan, conditions: Conditions): AsyncGenerator<Batch> {
    const { side, part } = this.topOf(plan, (below) => streamOf(this, below, conditions));
    if (side === "here") yield* this.batchesHere(part, conditions);
    else yield* fetchBatches(this.client, await this.translate(part, conditions), plan.output, conditions);
  }

  /** The plan as a relation with these names for its columns. What runs here is run now, and its rows go with it. */
  async relationFor(plan: Plan, names: readonly string[], conditions: Conditions): Promise<Relation> {
    const { part } = this.topOf(plan, (below) => streamOf(this, below, conditions), "spark");
    return renamed(await this.translate(part, conditions), plan.output, names);
  }

  override written(plan: Plan): WrittenQuery {
    const save = (format: string, path: unknown, options: WriteOptions): Promise<void> | undefined =>
      isSparkFormat(format) ? saveFiles(this, plan, format, path, options) : undefined;
    return { ...super.written(plan), save };
  }

  override async explainAnalyze(): Promise<string> {
    throw localOnly("explainAnalyze");
  }

  override explain(plan: Plan, options?: ExplainOptions): string {
    if (options?.format) throw localOnly(`the ${options.format} format`);
    return [`== Logical plan ==\n${printPlan(plan)}`, ...this.explainParts(plan, options)].join("\n\n");
  }

  /** Connect does not tell, so this counts up to the last partition that has a row. */
  override async partitionCount(plan: Plan, { signal }: ActionOptions): Promise<number> {
    const conditions = { ...this.settings, signal };
    const { side, part } = this.topOf(plan, (below) => streamOf(this, below, conditions));
    if (side === "here") return super.partitionCount(part, { signal });
    const last = newAttribute({ name: "partition", type: INT, nullable: true });
    const ids = select(await this.translate(part, conditions), [alias(call("spark_partition_id"), nameOf(last))]);
    const relation: Relation = {
      aggregate: {
        input: ids,
        group_type: "GROUP_TYPE_GROUPBY",
        aggregate_expressions: [alias(call("max", columnOf(last)), nameOf(last))],
      },
    };
    let count = 0;
    for await (const { length, columns } of fetchBatches(this.client, relation, [last], conditions))
      if (length > 0) count = 1 + Number(readDatum(columns[0], 0, INT));
    return count;
  }

  override async cache(plan: Plan, { signal }: ActionOptions = {}): Promise<CachedRows> {
    const { client, settings } = this;
    const conditions = { ...settings, signal };
    if (this.placement.sideOf(plan) !== "spark") return super.cache(plan, { signal });
    const relation = await this.relationFor(
      plan,
      plan.output.map((_, at) => `_${at}`),
      conditions,
    );
    const unpersist = (): Promise<unknown> => client.analyze({ unpersist: { relation } }, settings).catch(() => {});
    const release = (): void => void (this.cached.delete(unpersist) && unpersist());
    this.cached.add(unpersist);
    try {
      await client.analyze({ persist: { relation } }, conditions);
      const root: Relation = {
        aggregate: { input: relation, group_type: "GROUP_TYPE_GROUPBY", aggregate_expressions: [call("count", TRUE)] },
      };
      await client.run({ root }, conditions);
    } catch (error) {
      release();
      throw error;
    }
    return { source: new KnownTable(this, relation), release };
  }

  async close(): Promise<void> {
    await Promise.all([...this.cached].map((unpersist) => unpersist()));
    this.cached.clear();
    await this.client.close();
  }

  private owns(source: Source | undefined): source is SparkTable {
    return source instanceof SparkTable && source.runner === this;
  }

  /** The uppermost part of a plan that runs on one side. */
  private topOf(whole: Plan, sourceOf: (below: Plan) => Source, wanted?: Side): { side: Side; part: Plan } {
    const plan = rewritePlan(pruneColumns(whole), splitFilter);
    const side = wanted ?? this.placement.sideOf(plan) ?? "here";
    const part = this.placement.partOn(side, plan, sourceOf);
    return { side, part: side === "spark" ? tidied(part) : part };
  }

  private batchesHere(plan: Plan, conditions: Conditions): AsyncGenerator<Batch> {
    return resultFor(plan, { ...this.settings, ...conditions }).batches(conditions);
  }

  private translate(plan: Plan, conditions: Conditions): Promise<Relation> {
    return relationOf(plan, async (leaf, filters) => {
      if (leaf.kind === "values") return localRelation(leaf.output, [batchOfValues(leaf)]);
      if (this.owns(leaf.table.source)) return leaf.table.source.read(leaf, filters, conditions);
      const batches: Batch[] = [];
      for await (const batch of this.batchesHere(leaf, conditions)) batches.push(batch);
      return localRelation(leaf.output, batches);
    });
  }

  private explainParts(plan: Plan, options?: ExplainOptions): string[] {
    const below: Plan[] = [];
    const { side, part } = this.topOf(plan, (input) => (below.push(input), streamOf(this, input, this.settings)));
    const sections = [`== ${side === "here" ? "Here, in JavaScript" : "On Spark"} ==\n${printPlan(part)}`];
    if (side === "here" && options?.code)
      sections.push(`== Code ==\n${compilePlan(part, { ...this.settings, externals: [] }).code}`);
    return [...sections, ...below.flatMap((input) => this.explainParts(input, options))];
  }
}
