import { conform } from "../analyzer/conform.js";
import { relationOf } from "../analyzer/relation.js";
import type { Expression } from "../plan/expression.js";
import { keepColumns, scanNode } from "../plan/nodes.js";
import type { Plan, Scan } from "../plan/plan.js";
import type { Batch } from "../runtime/columns/vector.js";
import type { Field } from "../runtime/data-type.js";
import { locate } from "../runtime/errors.js";
import { planScan, type ScanRequest, type Source, type Split } from "../runtime/source.js";
import type { Client, Conditions } from "./client/client.js";
import type { Relation } from "./protocol/codec.js";
import { declaredColumns } from "./translate/declared-table.js";
import { alias, column, nameOf, select } from "./translate/terms.js";
import { fieldsOfSpark } from "./translate/types.js";

/** What runs a session's plans, on whichever side they belong. */
export interface Runner {
  readonly client: Client;
  batches(plan: Plan, conditions: Conditions): AsyncIterable<Batch>;
}

export async function fieldsOfRelation(client: Client, root: Relation, conditions: Conditions): Promise<Field[]> {
  const { schema } = await client.analyze({ schema: { plan: { root } } }, conditions);
  return fieldsOfSpark(schema!.schema!);
}

/** A plan's rows as a stream, of which only the columns and the rows that are asked for are made. */
export function streamOf(runner: Runner, plan: Plan, conditions: Conditions): Source {
  return {
    async [planScan]({ schema, columns, limit }) {
      const child = keepColumns(
        plan,
        columns.map((wanted) => plan.output[schema.indexOf(wanted)]),
      );
      const wanted: Plan =
        limit === undefined ? child : { kind: "limit", child, offset: 0, count: limit, output: child.output };
      return [{ reader: { read: () => runner.batches(wanted, conditions) }, spec: undefined, bytes: 0 }];
    },
  };
}

/** A table that Spark reads. As a Source, it streams to a query of any other session. */
export abstract class SparkTable implements Source {
  constructor(readonly runner: Runner) {}

  /** A relation with the scan's columns. It may drop the rows that fail any of the filters. */
  abstract read(scan: Scan, filters: readonly Expression[], conditions: Conditions): Promise<Relation>;

  [planScan](request: ScanRequest): Promise<readonly Split[]> {
    const scan = scanNode({ name: "a table on Spark", schema: request.schema, source: this });
    return streamOf(this.runner, scan, request)[planScan](request);
  }
}

/** Rows whose types are known to be those of the table's schema, position by position. */
export class KnownTable extends SparkTable {
  constructor(
    runner: Runner,
    private readonly relation: Relation,
  ) {
    super(runner);
  }

  async read({ table, positions, output }: Scan): Promise<Relation> {
    const numbered = { to_df: { input: this.relation, column_names: table.schema.map((_, at) => `_${at}`) } };
    return select(
      numbered,
      output.map((attribute, at) => alias(column(`_${positions[at]}`), nameOf(attribute))),
    );
  }
}

/** Makes the relation of a table, given its declared columns. */
export type Opener = (fields: readonly Field[], conditions: Conditions) => Promise<Relation> | Relation;

/** A table that is checked against its declared schema at each action, as `as` checks a Dataset. */
export class DeclaredTable extends SparkTable {
  constructor(
    runner: Runner,
    private readonly open: Opener,
  ) {
    super(runner);
  }

  async read(scan: Scan, filters: readonly Expression[], conditions: Conditions): Promise<Relation> {
    const { name, schema } = scan.table;
    const fields = scan.positions.map((position) => schema[position]);
    try {
      const relation = await this.open(schema, conditions);
      const stored = await fieldsOfRelation(
        this.runner.client,
        select(
          relation,
          fields.map((field) => column(field.name)),
        ),
        conditions,
      );
      conform(conditions, relationOf(scanNode({ name, schema: stored })), fields);
      return declaredColumns(relation, scan, filters);
    } catch (error) {
      throw locate(error, name);
    }
  }
}
