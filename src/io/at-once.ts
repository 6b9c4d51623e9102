const AT_ONCE = 16;

/**
 * Works on several items at a time, to hide the round trips to a remote store. After a failure it starts no more, and
 * throws the earliest item's error when the rest have settled.
 */
export async function mapAtOnce<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += AT_ONCE) {
    for (const outcome of await Promise.allSettled(items.slice(at, at + AT_ONCE).map(work))) {
      if (outcome.status === "rejected") throw outcome.reason;
      results.push(outcome.value);
    }
  }
  return results;
}
