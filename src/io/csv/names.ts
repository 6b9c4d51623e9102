/** What `matchNames` gives for a column that the header lacks, and for one that it names twice. */
export const MISSING = -1;
export const REPEATED = -2;

/** A header's names made usable as Spark does it: an empty one becomes `_c3`, and repeats gain their position. */
export function usableNames(texts: readonly string[]): string[] {
  const names = texts.map((text, index) => text.trim() || `_c${index}`);
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  return names.map((name, index) => {
    if (counts.get(name.toLowerCase()) === 1) return name;
    do name += index;
    while (counts.has(name.toLowerCase()));
    counts.set(name.toLowerCase(), 1);
    return name;
  });
}

/** The field of the header that each name means. The closest spelling wins, and no field is used twice. */
export function matchNames(names: readonly string[], texts: readonly string[], caseSensitive: boolean): number[] {
  const fold = (name: string): string => (caseSensitive ? name : name.toLowerCase()).normalize().trim();
  const attempts: [header: readonly string[], spell: (name: string) => string][] = [
    [texts, (name) => name],
    [texts, fold],
    [usableNames(texts), fold],
    [texts, (name) => fold(name).replace(/[\s_-]/g, "")],
  ];
  const matches = names.map(() => MISSING);
  const taken = new Set<number>();
  for (const [header, spell] of attempts) {
    if (!matches.includes(MISSING)) break;
    const places = new Map<string, number>();
    header.map(spell).forEach((key, field) => taken.has(field) || places.set(key, places.has(key) ? REPEATED : field));
    names.forEach((name, index) => {
      const place = matches[index] === MISSING ? places.get(spell(name)) : undefined;
      if (place === undefined || taken.has(place)) return;
      matches[index] = place;
      if (place !== REPEATED) taken.add(place);
    });
  }
  return matches;
}
