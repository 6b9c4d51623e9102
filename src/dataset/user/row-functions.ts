import { filter } from "../../analyzer/operations.js";
import { relationOf, visibleColumns } from "../../analyzer/relation.js";
import { select } from "../../analyzer/select.js";
import type { Emitter } from "../../code/emitter.js";
import { quote, quoteData } from "../../code/quote.js";
import type { Definition } from "../../functions/definition.js";
import { type Reflected, unfilled } from "../../functions/user/reflected.js";
import { mappingDefinition, predicateDefinition, type RowFunction } from "../../functions/user/rows.js";
import { type Attribute, newAttribute } from "../../plan/expression.js";
import { fieldOf } from "../../plan/nodes.js";
import { resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import type { ActionOptions } from "../../query/result.js";
import { FlintsetError } from "../../runtime/errors.js";
import { userFunctionThrew } from "../../runtime/kernels/user/failures.js";
import type { ResultShape } from "../../runtime/kernels/user/partitions.js";
import type { DatasetNode } from "../dataset.js";
import { fieldsOf } from "../declared-schema.js";
import { requireFunction } from "./require-function.js";

function labelOf(method: string, reflected?: Reflected): string {
  return reflected?.name ? `the function '${reflected.name}'` : `the function given to ${method}`;
}

/** As in Spark, what is not an object goes in a column called `value`. */
function shapeOf(method: string, schema: unknown, reflected: Reflected | undefined): ResultShape {
  if (schema !== undefined) {
    const fields = fieldsOf(schema);
    return { fields, form: fields.length === 1 && fields[0].name === "value" ? "either" : "row" };
  }
  const returns = reflected?.returns;
  if (!returns) throw unfilled(`${method}()`, "pass the result's schema as its second argument");
  if (returns.type.kind === "struct") return { fields: returns.type.fields, form: "row" };
  return { fields: [{ name: "value", ...returns }], form: "value" };
}

/** The columns that go in the row that a function is given. */
function columnsRead(dataset: DatasetNode, reads?: readonly string[]): Attribute[] {
  const all = visibleColumns(dataset.relation);
  // A property that is no column, such as hasOwnProperty, may look at any of them.
  const isKnown = reads?.every((name) => all.some((column) => column.name === name));
  const columns = isKnown ? all.filter(({ name }) => reads!.includes(name)) : all;
  const repeated = columns.find((column) => columns.find(({ name }) => name === column.name) !== column);
  if (!repeated) return columns;
  const problem = `there are two columns called '${repeated.name}', and a row can hold only one`;
  throw new FlintsetError("COLUMN_ALREADY_EXISTS", problem, { advice: "Rename or drop one." });
}

function callOnRows(
  dataset: DatasetNode,
  { method, fn, reflected }: { method: RowFunction["method"]; fn: unknown; reflected: Reflected | undefined },
  define: (fn: RowFunction) => Definition,
): Syntax {
  const columns = columnsRead(dataset, reflected?.reads);
  const implementation = define({
    implementation: requireFunction(fn, method),
    method,
    label: labelOf(method, reflected),
    reads: columns.map(({ name }) => name),
  });
  return { kind: "call", name: method, args: columns.map(resolvedSyntax), implementation };
}

export function mapRows(
  dataset: DatasetNode,
  method: "map" | "flatMap",
  fn: unknown,
  schema: unknown,
  reflected: Reflected | undefined,
): DatasetNode {
  return dataset.derive((context) => {
    const define = (each: RowFunction): Definition => mappingDefinition(each, shapeOf(method, schema, reflected));
    return select(context, dataset.relation, { items: [callOnRows(dataset, { method, fn, reflected }, define)] });
  });
}

export function filterRows(dataset: DatasetNode, fn: unknown, reflected: Reflected | undefined): DatasetNode {
  return dataset.derive((context) =>
    filter(
      context,
      dataset.relation,
      callOnRows(dataset, { method: "filterRows", fn, reflected }, predicateDefinition),
    ),
  );
}

export function mapPartitions(
  dataset: DatasetNode,
  fn: unknown,
  schema: unknown,
  reflected: Reflected | undefined,
): DatasetNode {
  const method = "mapPartitions";
  return dataset.derive(({ origin }) => {
    const implementation = requireFunction(fn, method);
    const shape = shapeOf(method, schema, reflected);
    const input = columnsRead(dataset).map(fieldOf);
    // This step has no loop to add the user's line to an error, so the label has it.
    const label = labelOf(method, reflected) + (origin ? ` (${origin.replace(/^.*[\\/]/, "")})` : "");
    const emit = (emitter: Emitter): string =>
      emitter.call(
        "mapUserPartition",
        quote(label),
        emitter.external(implementation),
        quoteData(input),
        quoteData(shape),
      );
    return relationOf({ kind: method, child: dataset.plan, output: shape.fields.map(newAttribute), emit });
  });
}

export async function reduce(dataset: DatasetNode, fn: unknown, options?: ActionOptions): Promise<unknown> {
  const combine = requireFunction(fn, "reduce");
  let total: unknown;
  let isEmpty = true;
  for await (const row of dataset.toLocalIterator(options)) {
    try {
      total = isEmpty ? row : combine(total, row);
    } catch (error) {
      throw userFunctionThrew(labelOf("reduce"), [total, row], error);
    }
    isEmpty = false;
  }
  if (!isEmpty) return total;
  throw new FlintsetError("EMPTY_COLLECTION_NOT_ALLOWED", "reduce has no rows to combine", {
    advice: "Check isEmpty() first, or use an aggregate.",
  });
}

export async function forEach(dataset: DatasetNode, fn: unknown, options?: ActionOptions): Promise<void> {
  const visit = requireFunction(fn, "forEach");
  for await (const row of dataset.toLocalIterator(options)) {
    try {
      const result = visit(row);
      if (result !== undefined) await result;
    } catch (error) {
      throw userFunctionThrew(labelOf("forEach"), [row], error);
    }
  }
}
