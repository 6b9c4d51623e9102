import type { Attachment } from "./join-graph.js";
import type { Part, PartJoiner } from "./parts.js";

interface Move {
  readonly left: Part;
  readonly right: Part | Attachment;
  readonly joined: Part;
}

/** Makes the cheapest join that has a condition, again and again, and a cross join only when there is no other. */
export function searchGreedily(joiner: PartJoiner): Part {
  let { inputs: parts, attachments } = joiner;
  const tried = new Map<Part, Map<Part | Attachment, Part | undefined>>();
  const conditional = (left: Part, right: Part | Attachment): Part | undefined => {
    if (!tried.has(left)) tried.set(left, new Map());
    const known = tried.get(left)!;
    if (!known.has(right)) known.set(right, joiner.join(left, right));
    return known.get(right);
  };
  // Of equal moves, it takes the one that was written first.
  const cheapest = (join: typeof conditional): Move | undefined => {
    let best: Move | undefined;
    for (const [index, left] of parts.entries()) {
      for (const right of [...parts.slice(index + 1), ...attachments]) {
        const joined = join(left, right);
        if (joined && (best === undefined || joined.lastCost < best.joined.lastCost)) best = { left, right, joined };
      }
    }
    return best;
  };
  while (parts.length + attachments.length > 1) {
    const { left, right, joined } =
      cheapest(conditional) ?? cheapest((first, second) => joiner.join(first, second, true))!;
    attachments = attachments.filter((attachment) => attachment !== right);
    parts = parts.filter((part) => part !== right).map((part) => (part === left ? joined : part));
  }
  return parts[0];
}

/** The best order with no cross join, if any costs less than the limit. Its time triples with each input. */
export function searchAll(joiner: PartJoiner, limit: number): Part | undefined {
  const members = [...joiner.inputs, ...joiner.attachments];
  // For each set of members, as bits, its cheapest plan.
  const best = new Array<Part | Attachment | undefined>(1 << members.length).fill(undefined);
  members.forEach((member, index) => (best[1 << index] = member));
  for (let set = 1; set < best.length; set++) {
    let least = limit;
    for (let some = (set - 1) & set; some > 0; some = (some - 1) & set) {
      const [left, right] = [best[some], best[set ^ some]];
      if (left === undefined || right === undefined || "type" in left) continue;
      if (!("type" in right) && (some > (set ^ some) || left.totalCost + right.totalCost >= least)) continue;
      const joined = joiner.join(left, right);
      if (joined && joined.totalCost < least) [best[set], least] = [joined, joined.totalCost];
    }
  }
  return best.at(-1) as Part | undefined;
}
