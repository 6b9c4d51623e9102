import { dirname, join, relative } from "node:path";
import { ts } from "ts-morph";
import { Compilation } from "./compilation.js";
import { Configs } from "./tsconfig.js";

/** A source file, with the program that gives its names their meaning. */
export interface Source {
  readonly file: ts.SourceFile;
  readonly program: ts.Program;
}

/** Whether a file is TypeScript that has to be compiled. Some packages ship theirs beside their JavaScript. */
export function isOwnSource(path: string): boolean {
  return /(?<!\.d)\.(ts|mts|tsx)$/.test(path) && !path.includes("/node_modules/");
}

/** The user's code as the compiler sees it: one program for each tsconfig.json, holding only what is asked for. */
export class Workspace {
  private readonly configs = new Configs();
  private readonly compilations = new Map<string | undefined, Compilation>();

  /** Adding files together spares the compiler from starting again for each. */
  add(paths: readonly string[]): void {
    for (const path of paths) this.compilationFor(path).add(path);
  }

  /** `text` stands in for what is on disk. */
  open(path: string, text?: string): Source {
    const compilation = this.compilationFor(path);
    compilation.add(path, text);
    const { program } = compilation;
    return { file: program.getSourceFile(path)!, program };
  }

  /** The TypeScript source that an import means. Undefined for anything else, which Node can find by itself. */
  resolve(specifier: string, importer: string): string | undefined {
    const { resolvedModule } = ts.resolveModuleName(specifier, importer, this.configs.of(importer).options, ts.sys);
    const path = resolvedModule?.resolvedFileName;
    return path !== undefined && isOwnSource(path) ? path : undefined;
  }

  /** Where tsc's output will look for a file that `source` could import, if that is not where the file is. */
  compiledPathOf(path: string, source: string): string | undefined {
    const output = this.configs.outputOf(source);
    if (output === undefined) return undefined;
    const compiled = join(output.folder, relative(dirname(source), path));
    return relative(output.outDir, compiled).startsWith("..") ? undefined : compiled;
  }

  /** The files that have been read. */
  files(): string[] {
    const sources = [...this.compilations.values()].flatMap(({ program }) => program.getSourceFiles());
    return [...this.configs.files, ...sources.map((file) => file.fileName)];
  }

  private compilationFor(path: string): Compilation {
    const config = this.configs.of(path);
    if (!this.compilations.has(config.path)) this.compilations.set(config.path, new Compilation(config));
    return this.compilations.get(config.path)!;
  }
}
