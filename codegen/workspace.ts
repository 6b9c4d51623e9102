import { Project, ts } from "ts-morph";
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

/** The user's code as the compiler sees it: one project for each tsconfig.json, holding only what is asked for. */
export class Workspace {
  private readonly configs = new Configs();
  private readonly projects = new Map<string | undefined, Project>();

  /** Adding files together spares the compiler from starting again for each. */
  add(paths: readonly string[]): void {
    for (const path of paths) this.projectFor(path).addSourceFileAtPath(path);
  }

  /** `text` stands in for what is on disk. */
  open(path: string, text?: string): Source {
    const project = this.projectFor(path);
    const known = project.getSourceFile(path);
    if (text !== undefined && known?.getFullText() !== text) project.createSourceFile(path, text, { overwrite: true });
    else if (!known) project.addSourceFileAtPath(path);
    const program = project.getProgram().compilerObject;
    return { file: program.getSourceFile(path)!, program };
  }

  /** The TypeScript source that an import means. Undefined for anything else, which Node can find by itself. */
  resolve(specifier: string, importer: string): string | undefined {
    const { resolvedModule } = ts.resolveModuleName(specifier, importer, this.configs.of(importer).options, ts.sys);
    const path = resolvedModule?.resolvedFileName;
    return path !== undefined && isOwnSource(path) ? path : undefined;
  }

  /** The files that have been read. */
  files(): string[] {
    const sources = [...this.projects.values()].flatMap((project) =>
      project.getProgram().compilerObject.getSourceFiles(),
    );
    return [...this.configs.files, ...sources.map((file) => file.fileName)];
  }

  private projectFor(path: string): Project {
    const config = this.configs.of(path);
    let project = this.projects.get(config.path);
    if (!project) {
      this.projects.set(config.path, (project = new Project({ compilerOptions: config.options })));
      for (const file of config.ambientFiles) project.addSourceFileAtPath(file);
    }
    return project;
  }
}
