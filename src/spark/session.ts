import { resultPlan } from "../analyzer/relation.js";
import { literalOf } from "../column/literal.js";
import { type DatasetNode, relationOfDataset } from "../dataset/dataset.js";
import { SessionNode } from "../dataset/session.js";
import { typeGiven } from "../dataset/user/udf.js";
import { anonymousBuilder } from "../functions/definition.js";
import type { Inputs } from "../query/define-query.js";
import type { ActionOptions } from "../query/result.js";
import { FlintsetError } from "../runtime/errors.js";
import { defineClusterFunction } from "./cluster-function.js";
import type { SparkEngine } from "./engine.js";
import { boundQuery } from "./queries.js";
import { sparkReaders, SparkTables } from "./readers.js";
import { fieldsOfRelation, KnownTable } from "./tables.js";
import { termOf } from "./translate/expressions.js";
import { SparkWriterNode } from "./writer.js";

/** What Flintset's planner does not know of, the cluster may have. */
const ADVICE: Readonly<Record<string, string>> = {
  TABLE_OR_VIEW_NOT_FOUND: "For a table in the cluster's catalog, use table(name, schema) or await read.table(name).",
  UNRESOLVED_ROUTINE: "For a function that the cluster has, use declareFunction.",
  "UNSUPPORTED_FEATURE.SQL": "To give Spark a statement as it is, use execute().",
};

function advising(plan: () => DatasetNode): DatasetNode {
  try {
    return plan();
  } catch (error) {
    if (!(error instanceof FlintsetError && Object.hasOwn(ADVICE, error.code))) throw error;
    const { code, problem, location, advice = "" } = error;
    throw new FlintsetError(code, problem, { location, advice: `${advice} ${ADVICE[code]}`.trim() });
  }
}

/** A local session's members over another engine, and those that only Spark has. types/spark.ts has their signatures. */
export function sparkSession(engine: SparkEngine): object {
  const session = new SessionNode(engine);
  const tables = new SparkTables(session, engine);
  return {
    ...session,
    read: sparkReaders(session.read, tables),

    sql: (...args: Parameters<SessionNode["sql"]>) => advising(() => session.sql(...args)),

    table: (name: string, schema?: unknown) =>
      schema === undefined ? advising(() => session.table(name)) : tables.named(name, schema),

    write: (dataset: unknown) => new SparkWriterNode(engine, resultPlan(relationOfDataset(dataset))),

    run: (query: unknown, inputs: Inputs = {}) =>
      session.fromPlan(engine.analyze((context) => boundQuery(context, query, inputs))),

    async execute(query: string, values: Inputs = {}, { signal }: ActionOptions = {}): Promise<DatasetNode> {
      const conditions = { ...engine.settings, signal };
      const named_arguments = Object.entries(values).map(([key, value]) => ({ key, value: termOf(literalOf(value)) }));
      const relation = (await engine.client.run(
        { command: { sql_command: { input: { sql: { query, named_arguments } } } } },
        conditions,
      ))!;
      return session.fromSource(
        "statement",
        await fieldsOfRelation(engine.client, relation, conditions),
        new KnownTable(engine, relation),
      );
    },

    declareFunction(name: string, types: { params: readonly unknown[]; returns: unknown }): unknown {
      const definition = engine.analyze(() => {
        const params = types.params.map((param) => typeGiven(param, "a parameter's type"));
        return defineClusterFunction({ name, params, returns: typeGiven(types.returns, "the result's type") });
      });
      engine.functions.set(name.toLowerCase(), definition);
      return anonymousBuilder(definition);
    },

    async close(): Promise<void> {
      await session.close();
      await engine.close();
    },
  };
}
