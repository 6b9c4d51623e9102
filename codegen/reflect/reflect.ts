import { ts } from "ts-morph";
import { type DataType, type Field, type Typed, typeName } from "../../src/runtime/data-type.js";
import type { FlintsetError } from "../../src/runtime/errors.js";
import { arrayType, mapType, NULL, structType } from "../../src/schema/data-types.js";
import { errorAt } from "../location.js";
import { orderedProperties } from "./property-order.js";
import { scalarTypeOf } from "./scalars.js";
import { mergeTypes } from "./unions.js";

/** A generic type can nest for ever without repeating itself. */
const MAX_DEPTH = 50;

/** Where a type is met, for errors. */
interface Place {
  /** The property's declaration if the user wrote it; otherwise the nearest thing that the user did write. */
  readonly node: ts.Node;
  /** Such as `address.lines[]`. Empty at the top. */
  readonly path: string;
  readonly enclosing: readonly ts.Type[];
}

export interface Reflection {
  readonly program: ts.Program;
  /** The code that asks for the type. */
  readonly node: ts.Node;
  /** What has the type, such as `the result of shout`. */
  readonly subject: string;
  /**
   * Set for what a function returns. Its branches may differ in ways that one column can hold, such as `Int` and
   * `number`. A type that describes input may not, because a row could then be none of the alternatives.
   */
  readonly widens?: boolean;
}

/** The SQL type of a TypeScript type. */
export function reflectType(type: ts.Type, reflection: Reflection): Typed {
  return new Reflector(reflection).typed(type, { node: reflection.node, path: "", enclosing: [] });
}

/** The columns of a row type. */
export function reflectFields(type: ts.Type, reflection: Reflection): readonly Field[] {
  const typed = reflectType(type, reflection);
  if (typed.type.kind === "struct" && !typed.nullable) return typed.type.fields;
  const text = reflection.program.getTypeChecker().typeToString(type);
  const advice = "Use an object type with a property for each column.";
  throw errorAt(reflection.node, "UNSUPPORTED_ROW_TYPE", `'${text}' is not the type of a row`, advice);
}

const ABSENT = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

class Reflector {
  private readonly checker: ts.TypeChecker;

  constructor(private readonly reflection: Reflection) {
    this.checker = reflection.program.getTypeChecker();
  }

  typed(type: ts.Type, place: Place): Typed {
    const members = type.isUnion() ? type.types : [type];
    const present = members.filter((member) => !(member.flags & ABSENT));
    const types = present.map((member) => this.dataType(member, place));
    const merged = types.length === 0 ? NULL : mergeTypes(types, this.reflection.widens ?? false);
    if (merged) return { type: merged, nullable: present.length < members.length };
    const kinds = [...new Set(types.map(typeName))].sort().join(" and ");
    throw this.refuse(type, place, `mixes ${kinds}`, "A column has one type: choose one, or use a column for each.");
  }

  private dataType(type: ts.Type, place: Place): DataType {
    const refuse = (reason: string, advice: string): FlintsetError => this.refuse(type, place, reason, advice);
    const scalar = scalarTypeOf(this.checker, type, refuse);
    if (scalar) return scalar;
    if (type.flags & ts.TypeFlags.Instantiable) {
      throw refuse("depends on a type parameter", "Make the schema where the type is known, and pass it in.");
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      throw refuse(
        "says nothing that a column can hold",
        "Give it a definite type, and check that its imports resolve.",
      );
    }
    if (place.enclosing.includes(type) || place.enclosing.length > MAX_DEPTH) {
      throw refuse("is recursive", "A schema has a fixed depth: refer to other rows by a key.");
    }
    const inside = (suffix: string): Place => ({
      node: place.node,
      path: place.path + suffix,
      enclosing: [...place.enclosing, type],
    });

    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
      throw refuse("is a function", "Rows hold only data: leave it out with Omit.");
    }
    if (this.checker.isTupleType(type)) throw refuse("is a tuple", "Use an array or an object type.");
    const argument = (index: number): ts.Type => this.checker.getTypeArguments(type as ts.TypeReference)[index];
    if (this.checker.isArrayType(type)) return arrayType(this.typed(argument(0), inside("[]")));
    switch (this.builtInName(type)) {
      case undefined:
        break;
      case "Date":
        return { kind: "timestamp" };
      case "Uint8Array":
        return { kind: "binary" };
      case "Map":
      case "ReadonlyMap": {
        const key = this.typed(argument(0), inside(".key"));
        if (key.nullable) throw refuse("has keys that can be null", "Remove null from the key's type.");
        return mapType(key.type, this.typed(argument(1), inside(".value")));
      }
      case "Promise":
        throw refuse("is a promise", "Functions over rows are synchronous: await what they need before the query.");
      default:
        throw refuse("has no SQL type", "Use an array, a Map, a Date, a Uint8Array or a plain object type.");
    }
    if (this.checker.getIndexInfosOfType(type).length > 0) {
      throw refuse("has no fixed set of keys", "Name each property, or use a Map.");
    }
    const properties = orderedProperties(this.checker, type);
    if (properties.length === 0) throw refuse("has no properties", "Name at least one.");
    return structType(properties.map((property) => this.field(property, inside(place.path ? "." : ""))));
  }

  private field(property: ts.Symbol, owner: Place): Field {
    const written = property.declarations?.find((node) => !node.getSourceFile().fileName.includes("/node_modules/"));
    const isSymbol = String(property.escapedName).startsWith("__@");
    const name = isSymbol ? this.checker.symbolToString(property) : property.name;
    const place = { ...owner, node: written ?? owner.node, path: owner.path + name };
    const type = this.checker.getTypeOfSymbol(property);
    if (isSymbol) throw this.refuse(type, place, "is under a symbol", "A column's name is a string.");
    const typed = this.typed(type, place);
    return { name, type: typed.type, nullable: typed.nullable || (property.flags & ts.SymbolFlags.Optional) !== 0 };
  }

  /** The name of a class of the language itself. Mapped types such as `Pick` are declared there too, but hold data. */
  private builtInName({ symbol }: ts.Type): string | undefined {
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Interface)) return undefined;
    const { program } = this.reflection;
    const isBuiltIn = symbol.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
    return isBuiltIn ? symbol.name : undefined;
  }

  private refuse(type: ts.Type, { node, path }: Place, reason: string, advice: string): FlintsetError {
    const { subject } = this.reflection;
    const what = path === "" ? subject : `property '${path}' of ${subject}`;
    const problem = `${what} cannot be stored: its type '${this.checker.typeToString(type)}' ${reason}`;
    return errorAt(node, "UNSUPPORTED_ROW_TYPE", problem, advice);
  }
}
