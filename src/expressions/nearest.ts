/** Advice that names the candidate most like a name that was not found, or else lists some. */
export function suggest(name: string, candidates: readonly string[]): string | undefined {
  const distinct = [...new Set(candidates)];
  if (distinct.length === 0) return undefined;
  const distances = distinct.map((candidate) => editDistance(name.toLowerCase(), candidate.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(1, name.length / 2)) return `Did you mean '${distinct[distances.indexOf(least)]}'?`;
  const shown = distinct.slice(0, 8).map((candidate) => `'${candidate}'`);
  return `Choose from ${shown.join(", ")}${distinct.length > shown.length ? ` and ${distinct.length - shown.length} more` : ""}.`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + +(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}
