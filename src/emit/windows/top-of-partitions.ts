import { rt } from "../../code/writer.js";
import { asNumber } from "../../functions/aggregates/accumulators/sum.js";
import type { WindowCall } from "../../plan/expression.js";
import type { Window } from "../../plan/plan.js";
import { isRange, type Value } from "../../code/value.js";
import { isFloating } from "../../schema/data-types.js";
import type { KernelEmitter, Operator } from "../kernel-emitter.js";
import { lookUpGroup } from "../operators/group-lookup.js";

/** A group's place in an index, with its keys, is taken to be this many times the size of one of its best keys. */
const INDEX_WEIGHT = 16;

/** A number that never orders two values the wrong way round, though it may make them tie. */
function rankingNumber(kernel: KernelEmitter, key: Value, descending: boolean, nullsFirst: boolean): string {
  const number = isFloating(key.type)
    ? `(${key.code} === ${key.code} ? ${key.code} : Infinity)`
    : `+${asNumber(kernel, key)}`;
  const present = descending ? `-(${number})` : number;
  return key.isNull === "false" ? present : `${key.isNull} ? ${nullsFirst ? "-" : ""}Infinity : ${present}`;
}

/** Drops each row whose first sort key is beaten by enough earlier rows of its partition. It needs a key of fixed width. */
export function topOfPartitions(
  { partitionBy, orderBy }: WindowCall,
  { limit, isDense }: NonNullable<Window["top"]>,
): Operator[] {
  const [{ expression, descending, nullsFirst }] = orderBy;
  if (isRange(expression.type)) return [];
  const emit: Operator["emit"] = (kernel, next) => {
    const best = kernel.constant(`new ${rt("BestKeys")}(${limit}, ${isDense})`, "best");
    kernel.heldBytes = `${best}.usedBytes() * ${1 + INDEX_WEIGHT / limit}`;
    const group =
      partitionBy.length > 0
        ? lookUpGroup(
            kernel,
            partitionBy.map((key) => kernel.evaluate(key)),
          )
        : "0";
    kernel.skipIf(
      `!${best}.admits(${group}, ${rankingNumber(kernel, kernel.evaluate(expression), descending, nullsFirst)})`,
    );
    next();
  };
  // It holds no rows, but like an operator that does it gains from one task reading many partitions.
  return [{ label: `top ${limit} of each partition`, blocks: true, isBarrier: true, emit }];
}
