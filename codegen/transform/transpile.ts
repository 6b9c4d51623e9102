import { ts } from "ts-morph";
import { FlintsetError } from "../../src/runtime/errors.js";
import { locationIn } from "../location.js";
import type { Source } from "../workspace.js";
import { type Marker, transform } from "./transform.js";

/** A file as an ES module that Node can run, with a source map inside it. */
export function compileFile(source: Source, mark?: Marker): string {
  const { file, program } = source;
  const [fault] = program.getSyntacticDiagnostics(file);
  if (fault) throw diagnosticError(fault);
  return transpile(transform(source, mark), file.fileName, { ...program.getCompilerOptions(), inlineSourceMap: true });
}

/** Of the user's options, only those that change what code means are kept. */
export function transpile(text: string, fileName: string, options: ts.CompilerOptions): string {
  const { experimentalDecorators, useDefineForClassFields, verbatimModuleSyntax, inlineSourceMap } = options;
  const { jsx, jsxFactory, jsxFragmentFactory, jsxImportSource } = options;
  return ts.transpileModule(text, {
    fileName,
    compilerOptions: {
      ...{ experimentalDecorators, useDefineForClassFields, verbatimModuleSyntax, inlineSourceMap },
      ...{ jsx, jsxFactory, jsxFragmentFactory, jsxImportSource },
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.ESNext,
      newLine: ts.NewLineKind.LineFeed,
    },
  }).outputText;
}

export function diagnosticError({ file, start, code, messageText }: ts.Diagnostic): FlintsetError {
  const [headline, ...details] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
  return new FlintsetError("INVALID_TYPESCRIPT", `TS${code}: ${headline.replace(/\.$/, "")}`, {
    location: file && locationIn(file, start ?? 0),
    advice: details.map((line) => `\n${line}`).join(""),
  });
}
