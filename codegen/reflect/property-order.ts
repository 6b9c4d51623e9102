import { ts } from "ts-morph";

/**
 * A type's properties in the order that they were written, inherited ones first. The compiler's own order will not do:
 * for `Pick` and `Omit` it depends on which string literals it happened to meet first, anywhere in the program.
 */
export function orderedProperties(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const properties = checker.getPropertiesOfType(type);
  const ranks = new Map([...new Set(writtenNames(checker, type))].map((name, rank) => [name, rank]));
  const rankOf = ({ name }: ts.Symbol): number => ranks.get(name) ?? ranks.size;
  return properties.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function writtenNames(checker: ts.TypeChecker, type: ts.Type): string[] {
  const namesIn = (part: ts.Type): string[] => orderedProperties(checker, part).map(({ name }) => name);
  if (type.isIntersection()) return type.types.flatMap(namesIn);

  const declared = (type as ts.TypeReference).target ?? type;
  if (declared.isClassOrInterface()) return checker.getBaseTypes(declared).flatMap(namesIn);

  const node = type.symbol?.declarations?.[0];
  if (node && ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap((member) =>
      ts.isSpreadAssignment(member)
        ? namesIn(checker.getTypeAtLocation(member.expression))
        : (checker.getSymbolAtLocation(member.name)?.name ?? []),
    );
  }
  if (!node || !ts.isMappedTypeNode(node)) return [];

  const properties = checker.getPropertiesOfType(type);
  const homes = new Set(properties.map((property) => property.declarations?.[0]?.parent));
  if (homes.size === 1 && !homes.has(undefined)) {
    return properties.toSorted((a, b) => a.declarations![0].pos - b.declarations![0].pos).map(({ name }) => name);
  }
  // The compiler offers no public way from a mapped type to the type that it maps.
  const { modifiersType } = type as { modifiersType?: ts.Type };
  const names = properties.map(({ name }) => name);
  const followsKeys = ts.isTypeOperatorNode(node.typeParameter.constraint!);
  return [...(modifiersType ? namesIn(modifiersType) : []), ...(followsKeys ? names : names.sort())];
}
