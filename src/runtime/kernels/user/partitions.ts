import { ColumnBuilder } from "../../columns/column-builder.js";
import { type Batch, BATCH_ROWS, makeVector } from "../../columns/vector.js";
import type { Field } from "../../data-type.js";
import { isRecord, rowAppender } from "../../rows/from-rows.js";
import { columnValues } from "../../rows/to-rows.js";
import { iterateUserResult, userFunctionThrew, userResultMisfit } from "./failures.js";

/** How what a function gives becomes a row. */
export interface ResultShape {
  readonly fields: readonly Field[];
  /** It is the row; or the value of the one column, `value`; or, where only a schema is known, it may be either. */
  readonly form: "row" | "value" | "either";
}

function* rowsOf(batches: readonly Batch[], fields: readonly Field[]): Generator<unknown> {
  for (const { length, columns } of batches) {
    yield* columnValues(makeVector(length, { children: columns }), { kind: "struct", fields });
  }
}

/** Runs a user's function on a partition. It cannot wait for rows, so the partition is gathered first, as columns. */
export function mapUserPartition(
  label: string,
  fn: (rows: Iterable<unknown>) => unknown,
  input: readonly Field[],
  { fields, form }: ResultShape,
): (batches: AsyncIterable<Batch>) => AsyncIterable<Batch> {
  const append = rowAppender(fields);
  const guarded = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw userFunctionThrew(label, [], error);
    }
  };
  return async function* (arriving) {
    const batches: Batch[] = [];
    for await (const batch of arriving) batches.push(batch);
    const rows = { [Symbol.iterator]: () => rowsOf(batches, input) };
    const items = iterateUserResult(
      label,
      [],
      guarded(() => fn(rows)),
    );
    const next = (): IteratorResult<unknown> => items.next();
    try {
      for (let step = guarded(next); !step.done;) {
        const builders = fields.map(({ type }) => new ColumnBuilder(type));
        let length = 0;
        for (; !step.done && length < BATCH_ROWS; length++, step = guarded(next)) {
          const { value } = step;
          try {
            append(builders, form === "row" || (form === "either" && isRecord(value)) ? value : { value });
          } catch (error) {
            throw userResultMisfit(label, [], error);
          }
        }
        yield { length, columns: builders.map((builder) => builder.view()) };
      }
    } finally {
      items.return?.();
    }
  };
}
