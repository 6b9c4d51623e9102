import { quoteKey } from "../code/quote.js";
import { columnConverter } from "../io/arrow/convert.js";
import { type ArrowData, type ArrowField, type ArrowType, TypeId } from "../io/arrow/model.js";
import type { Attribute } from "../plan/expression.js";
import { type Batch, BATCH_ROWS } from "../runtime/columns/vector.js";
import type { DataType, Field } from "../runtime/data-type.js";
import { compile } from "../runtime/execution/compile.js";
import type { Program } from "../runtime/execution/program.js";
import { DAY_TIME_INTERVAL } from "../schema/data-types.js";
import type { Client, Conditions } from "./client/client.js";
import type { Relation } from "./protocol/codec.js";
import { alias, cast, columnOf, select, TRUE } from "./translate/terms.js";
import { mapParts, withDistinctNames } from "./translate/types.js";

export function rowMaker(fields: readonly Field[]): Program["makeRow"] {
  const members = fields.map(({ name }, at) => `${quoteKey(name)}: columns[${at}][row]`);
  return compile(`return (columns, row) => ({ ${members.join(", ")} });`);
}

/**
 * A query may compute a timestamp of any year, where one that is read from Arrow must be in the years 1 to 9999. So they
 * are converted as durations, which are stored alike.
 */
function asMicros(type: DataType): DataType {
  return type.kind === "timestamp" || type.kind === "timestamp_ntz" ? DAY_TIME_INTERVAL : mapParts(type, asMicros);
}

function arrowAsMicros(type: ArrowType): ArrowType {
  const children = type.children?.map((child) => ({ ...child, type: arrowAsMicros(child.type) }));
  return Object.create(type, {
    typeId: { value: type.typeId === TypeId.timestamp ? TypeId.duration : type.typeId },
    children: { value: children },
  });
}

/** Runs a translated plan, and holds its rows to the types of the plan's output. */
export async function* fetchBatches(
  client: Client,
  relation: Relation,
  output: readonly Attribute[],
  conditions: Conditions,
): AsyncGenerator<Batch> {
  const { RecordBatchReader } = await import("apache-arrow");
  const fields = output.map((attribute) => ({ ...attribute, type: withDistinctNames(attribute.type) }));
  const columns = fields.map((field, at) => alias(cast(columnOf(field), field.type), `_${at}`));
  const root = select(relation, columns.length > 0 ? columns : [TRUE]);
  let before = 0;
  for await (const { arrow_batch } of client.execute({ root }, conditions)) {
    // The copy aligns the buffers.
    for (const { schema, data } of RecordBatchReader.from(new Uint8Array(arrow_batch!.data!))) {
      const converters = fields.map((field, at) =>
        columnConverter(
          arrowAsMicros((schema.fields[at] as unknown as ArrowField).type),
          { ...field, type: asMicros(field.type) },
          conditions,
        ),
      );
      for (let start = 0; start < data.length; start += BATCH_ROWS) {
        const [end, first] = [Math.min(data.length, start + BATCH_ROWS), before + start];
        const where = (row: number): string => `row ${first + row + 1} of the result from Spark`;
        yield {
          length: end - start,
          columns: converters.map((convert, at) =>
            convert(data.children[at] as unknown as ArrowData, start, end, where),
          ),
        };
      }
      before += data.length;
    }
  }
}
