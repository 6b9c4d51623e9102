/** A statement that imports types, or none if there are none. */
export function importTypes(names: readonly string[], from: string): string[] {
  return names.length > 0 ? [`import type { ${names.toSorted().join(", ")} } from "${from}";`] : [];
}
