import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ts } from "ts-morph";

const ROW_METHODS = ["map", "flatMap", "mapPartitions", "filterRows"] as const;
const FUNCTIONS = ["schemaOf", "query", "udf", "udaf"] as const;

export type Callee = (typeof FUNCTIONS)[number] | (typeof ROW_METHODS)[number] | "register";

const ENTRY_POINT = "src/index.d.ts";

/** Recognises Flintset's own functions by their types, which no renaming, re-export or destructuring changes. */
export class Callees {
  private readonly byType = new Map<ts.Type, Callee>();
  /** Where the declarations of each copy of the package are. */
  private readonly folders: string[] = [];

  constructor(private readonly program: ts.Program) {
    for (const file of program.getSourceFiles()) {
      if (!file.fileName.endsWith(`/dist/${ENTRY_POINT}`)) continue;
      const folder = file.fileName.slice(0, -ENTRY_POINT.length);
      if (packageName(join(folder, "..")) !== "flintset") continue;
      this.folders.push(folder);
      this.learnExports(file);
    }
  }

  /** Whether the program uses Flintset at all. */
  get exist(): boolean {
    return this.folders.length > 0;
  }

  of({ expression }: ts.CallExpression): Callee | undefined {
    const checker = this.program.getTypeChecker();
    const type = checker.getTypeAtLocation(expression).getNonNullableType();
    const known = this.byType.get(type);
    if (known || !(ts.isPropertyAccessExpression(expression) || ts.isElementAccessExpression(expression))) return known;
    const key = ts.isPropertyAccessExpression(expression) ? expression.name : expression.argumentExpression;
    const method = ROW_METHODS.find((name) => name === (key as ts.Identifier).text);
    if (!method || !this.declares(type)) return undefined;
    const receiver = checker.getTypeAtLocation(expression.expression).getNonNullableType();
    return checker.getApparentType(receiver).getProperty("~row") && method;
  }

  /** Whether a function's type is one that Flintset declares. */
  private declares(type: ts.Type): boolean {
    const fileName = type.getCallSignatures()[0]?.declaration?.getSourceFile().fileName;
    return this.folders.some((folder) => fileName?.startsWith(folder));
  }

  private learnExports(entryPoint: ts.SourceFile): void {
    const checker = this.program.getTypeChecker();
    const module = checker.getSymbolAtLocation(entryPoint)!;
    for (const name of FUNCTIONS) {
      const type = checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports(name, module)!);
      this.byType.set(type, name);
      if (name === "udf") this.byType.set(checker.getTypeOfSymbol(type.getProperty("register")!), "register");
    }
  }
}

function packageName(folder: string): unknown {
  const path = join(folder, "package.json");
  return ts.sys.fileExists(path) && JSON.parse(readFileSync(path, "utf8")).name;
}
