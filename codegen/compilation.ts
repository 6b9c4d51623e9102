import { Project, ts } from "ts-morph";
import type { Config } from "./tsconfig.js";

/** Where ts-morph keeps TypeScript's own declarations, in memory. */
const LIB_FOLDER = "/node_modules/typescript/lib";
const files = new Project().getModuleResolutionHost();

/** Installed declarations are most of what is parsed, so they are kept from one build of a watch to the next. */
const installed = new Map<string, ts.SourceFile>();

/** The files that have been asked for under one configuration, and their program. */
export class Compilation {
  private readonly roots: Set<string>;
  private readonly standIns = new Map<string, string>();
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  private readonly host: ts.CompilerHost;
  private current: ts.Program | undefined;

  constructor(private readonly config: Config) {
    this.roots = new Set(config.ambientFiles);
    this.host = {
      ...ts.createCompilerHost(config.options),
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getSourceFile: (path, format) => {
        if (!this.parsed.has(path)) this.parsed.set(path, this.parse(path, format as ts.CreateSourceFileOptions));
        return this.parsed.get(path);
      },
    };
  }

  get program(): ts.Program {
    return (this.current ??= ts.createProgram([...this.roots], this.config.options, this.host));
  }

  /** `text` stands in for what is on disk. */
  add(givenPath: string, text?: string): void {
    const path = givenPath.replaceAll("\\", "/");
    const known = this.current?.getSourceFile(path);
    this.roots.add(path);
    if (known !== undefined && (text === undefined || text === known.text)) return;
    if (text !== undefined) {
      this.standIns.set(path, text);
      this.parsed.delete(path);
    }
    this.current = undefined;
  }

  private parse(path: string, format: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const text = this.standIns.get(path) ?? (path.startsWith(LIB_FOLDER) ? files : ts.sys).readFile(path);
    if (text === undefined) return undefined;
    if (!path.includes("/node_modules/")) return ts.createSourceFile(path, text, format, true);
    const key = JSON.stringify([path, this.config.options]);
    // They are mostly comments, which nothing here reads.
    const jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
    if (installed.get(key)?.text !== text)
      installed.set(key, ts.createSourceFile(path, text, { ...format, jsDocParsingMode }));
    return installed.get(key);
  }
}
