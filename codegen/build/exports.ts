import { ts } from "ts-morph";
import type { Field } from "../../src/runtime/data-type.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import { locationOf } from "../location.js";
import { reflectFields } from "../reflect/reflect.js";
import { resolveAlias } from "../syntax.js";
import type { Source } from "../workspace.js";

/** What the source says of one export. */
export interface Export {
  readonly name: string;
  readonly location: string;
  readonly documentation: string;
  /** Set for a type that can be a row. */
  readonly fields?: readonly Field[];
}

/** In source order. */
export function exportsOf({ file, program }: Source): Export[] {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(file);
  const position = ({ declarations }: ts.Symbol): number =>
    declarations?.[0].getSourceFile() === file ? declarations[0].pos : file.end;
  const symbols = module ? checker.getExportsOfModule(module) : [];
  return symbols
    .toSorted((a, b) => position(a) - position(b))
    .map((exported) => {
      const symbol = resolveAlias(checker, exported);
      const node = symbol.declarations?.[0] ?? file;
      return {
        name: exported.name,
        location: locationOf(node),
        documentation: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
        fields: exported.name === "default" ? undefined : rowFields(program, symbol),
      };
    });
}

/** A module may export types that are not meant as rows. One that a query reads is refused there. */
function rowFields(program: ts.Program, symbol: ts.Symbol): readonly Field[] | undefined {
  const node = symbol.declarations?.find((each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each));
  if (!node) return undefined;
  try {
    return reflectFields(program.getTypeChecker().getDeclaredTypeOfSymbol(symbol), {
      program,
      node,
      subject: symbol.name,
    });
  } catch (error) {
    if (error instanceof FlintsetError) return undefined;
    throw error;
  }
}
