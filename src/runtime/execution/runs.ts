/** Cuts a list into runs whose sizes add up to about `target`. */
export function runsOf<Item>(items: readonly Item[], target: number, bytesOf: (item: Item) => number): Item[][] {
  const runs: Item[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    if (bytes > 0 && bytes + bytesOf(item) > target) [bytes] = [0, runs.push([])];
    runs[runs.length - 1].push(item);
    bytes += bytesOf(item);
  }
  return runs;
}

/** Cuts items into at most `count` runs of about equal weight. */
export function evenRuns<Item>(items: readonly Item[], count: number, weigh: (item: Item) => number): Item[][] {
  if (items.length <= count) return items.map((item) => [item]);
  const total = items.reduce((sum, item) => sum + weigh(item) + 1, 0);
  const runs: Item[][] = [];
  let before = 0;
  items.forEach((item, index) => {
    const weight = weigh(item) + 1;
    const isDue = before + weight / 2 >= (total * runs.length) / count || items.length - index <= count - runs.length;
    if (runs.length < count && isDue) runs.push([]);
    runs[runs.length - 1].push(item);
    before += weight;
  });
  return runs;
}
