import type { Join } from "../../plan/plan.js";
import { idsOf } from "../../plan/traverse.js";
import { splitConditions } from "../joins/keys.js";
import { type ColumnEstimate, type Estimate, scaled } from "./estimate.js";
import { estimateFilter, estimateValues } from "./selectivity.js";

/** An anti join is usually written because some rows have no match, whatever the counts suggest. */
const LEAST_UNMATCHED_SHARE = 0.2;

/** A further key that nobody has counted, such as each group's least value, often depends on the first. */
const MOST_FURTHER_VALUES = 10;

type KeyPair = readonly [left: ColumnEstimate, right: ColumnEstimate];

/** How many values two keys are drawn from. Where only bounds are known, one key is taken to refer to the other. */
function domainOf([left, right]: KeyPair): number {
  if (left.isCounted !== right.isCounted) return (left.isCounted ? left : right).distinct;
  return (left.isCounted ? Math.max : Math.min)(left.distinct, right.distinct);
}

/** Keys between the same two tables form one composite key, which has no more values than the smaller has rows. */
function compositeKeys(pairs: readonly KeyPair[]): { domain: number; isCounted: boolean }[] {
  if (pairs.length === 0) return [];
  const [[left, right]] = pairs;
  const isAlongside = (pair: KeyPair): boolean => pair[0].table === left.table && pair[1].table === right.table;
  const domains = pairs.filter(isAlongside).map(domainOf);
  const product = domains.reduce((sofar, domain) => sofar * domain);
  const domain = Math.max(...domains, Math.min(product, left.table.rows, right.table.rows));
  return [
    { domain, isCounted: left.isCounted && right.isCounted },
    ...compositeKeys(pairs.filter((pair) => !isAlongside(pair))),
  ];
}

function combinedDomain(pairs: readonly KeyPair[]): number {
  return compositeKeys(pairs)
    .sort((a, b) => Number(b.isCounted) - Number(a.isCounted) || b.domain - a.domain)
    .reduce(
      (product, { domain, isCounted }, index) =>
        product * (index === 0 || isCounted ? domain : Math.min(domain, MOST_FURTHER_VALUES)),
      1,
    );
}

export function estimateJoin(join: Join, left: Estimate, right: Estimate): Estimate {
  const { keys, others } = splitConditions(join);
  const leftIds = idsOf(join.left.output);
  const column = (id: number): ColumnEstimate => (leftIds.has(id) ? left : right).column(id);
  const keyPairs = keys.map((key): KeyPair => [estimateValues(key.left, left), estimateValues(key.right, right)]);
  const domain = combinedDomain(keyPairs);
  const pairs = estimateFilter({ rows: Math.max(1, (left.rows * right.rows) / domain), column }, others).rows;
  const rightValues = keyPairs.reduce((product, pair) => product * pair[1].distinct, 1);
  const matchedShare = Math.min(1, pairs / left.rows, rightValues / domain);
  switch (join.type) {
    case "inner":
      return { rows: pairs, column };
    case "left":
      return { rows: Math.max(pairs, left.rows), column };
    case "right":
      return { rows: Math.max(pairs, right.rows), column };
    case "full":
      return { rows: Math.max(pairs, left.rows, right.rows), column };
    case "semi":
      return scaled(left, matchedShare);
    case "anti":
      return scaled(left, Math.max(LEAST_UNMATCHED_SHARE, 1 - matchedShare));
  }
}
