import { dirname, resolve } from "node:path";
import { ts } from "ts-morph";
import { FlintsetError } from "../src/runtime/errors.js";
import { nearest, pathFrom } from "./location.js";

/** The settings under which a file is read. */
export interface Config {
  /** Absent for a file with no tsconfig.json above it. */
  readonly path?: string;
  readonly options: ts.CompilerOptions;
  /** Declaration files that are in force though nothing imports them. */
  readonly ambientFiles: readonly string[];
}

const WITHOUT_CONFIG: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  allowImportingTsExtensions: true,
  types: ["*"],
  strict: true,
};

const FORCED: ts.CompilerOptions = {
  // Without it the compiler drops `| null`, and with that a column's nullability.
  strictNullChecks: true,
  // Every file runs as an ES module, whatever its package.json says.
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  skipLibCheck: true,
  noEmit: true,
  composite: false,
  // With these, a package that imports itself would get its sources, where Node gives it the built files.
  outDir: undefined,
  declarationDir: undefined,
};

/** Diagnostics that only say that the configuration lists no files. */
const NO_INPUTS = [18002, 18003];

export class Configs {
  private readonly parsed = new Map<string, ts.ParsedCommandLine>();
  /** Every configuration file that has been read, with those that it extends. */
  readonly files = new Set<string>();

  /** The nearest tsconfig.json, or the project that it refers to where only that one lists the file. */
  of(file: string): Config {
    const closest = nearest("tsconfig.json", dirname(file));
    if (closest === undefined) return { options: { ...WITHOUT_CONFIG, ...FORCED }, ambientFiles: [] };
    const references = (this.parse(closest).projectReferences ?? []).map(ts.resolveProjectReferencePath);
    const lists = (config: string): boolean => this.parse(config).fileNames.some((name) => resolve(name) === file);
    const path = [closest, ...references].find(lists) ?? closest;
    const { options, fileNames } = this.parse(path);
    const ambientFiles = fileNames.filter((name) => name.endsWith(".d.ts") && !name.endsWith(".gen.d.ts"));
    return { path, options: { ...options, ...FORCED }, ambientFiles };
  }

  /** Where tsc writes the files of a source's folder, if it has an `outDir`, and the `outDir` itself. */
  outputOf(file: string): { folder: string; outDir: string } | undefined {
    const { path } = this.of(file);
    const config = path === undefined ? undefined : this.parse(path);
    const { outDir, noEmit, emitDeclarationOnly } = config?.options ?? {};
    const name = config?.fileNames.find((listed) => resolve(listed) === file);
    if (outDir === undefined || noEmit || emitDeclarationOnly || name === undefined) return undefined;
    return { folder: dirname(ts.getOutputFileNames(config!, name, false)[0]), outDir };
  }

  private parse(path: string): ts.ParsedCommandLine {
    let config = this.parsed.get(path);
    if (config) return config;
    const refuse = ({ messageText }: ts.Diagnostic): never => {
      const problem = ts.flattenDiagnosticMessageText(messageText, " ").replace(/\.$/, "");
      throw new FlintsetError("INVALID_TSCONFIG", `invalid configuration (${problem})`, {
        location: pathFrom(process.cwd(), path),
      });
    };
    const readFile = (name: string): string | undefined => (this.files.add(name), ts.sys.readFile(name));
    config = ts.getParsedCommandLineOfConfigFile(
      path,
      {},
      { ...ts.sys, readFile, onUnRecoverableConfigFileDiagnostic: refuse },
    )!;
    const fault = ts.getConfigFileParsingDiagnostics(config).find(({ code }) => !NO_INPUTS.includes(code));
    if (fault) refuse(fault);
    this.parsed.set(path, config);
    return config;
  }
}
