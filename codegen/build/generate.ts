import { dirname } from "node:path";
import { FlintsetError } from "../../src/runtime/errors.js";
import { lift } from "../lift/lift.js";
import { pathFrom } from "../location.js";
import { diagnosticError } from "../transform/transpile.js";
import type { Workspace } from "../workspace.js";
import { declarationText } from "./declaration-text.js";
import type { Target } from "./discover.js";
import { Evaluator } from "./evaluator.js";
import { exportsOf } from "./exports.js";
import { type ModuleContents, moduleText, namesIn } from "./module-text.js";

export interface Generated {
  readonly target: Target;
  readonly contents: ModuleContents;
  /** Text by path. */
  readonly files: ReadonlyMap<string, string>;
}

/** Compiles query modules, and writes nothing. It throws an AggregateError of the mistakes in all of them. */
export async function generate(workspace: Workspace, targets: readonly Target[], spark = false): Promise<Generated[]> {
  const evaluator = new Evaluator(workspace);
  const generated: Generated[] = [];
  const mistakes = new Map<string, FlintsetError>();
  try {
    workspace.add(targets.map(({ source }) => source));
    for (const target of targets) {
      try {
        generated.push(await generateOne(workspace, evaluator, target, spark));
      } catch (error) {
        for (const each of error instanceof AggregateError ? error.errors : [error]) {
          if (!(each instanceof FlintsetError)) throw each;
          mistakes.set(each.message, each);
        }
      }
    }
  } finally {
    await evaluator.close();
  }
  if (mistakes.size > 0) throw new AggregateError(mistakes.values());
  return generated;
}

async function generateOne(
  workspace: Workspace,
  evaluator: Evaluator,
  target: Target,
  spark: boolean,
): Promise<Generated> {
  const source = workspace.open(target.source);
  const { file, program } = source;
  const syntaxErrors = program.getSyntacticDiagnostics(file);
  const errors = syntaxErrors.length > 0 ? syntaxErrors : program.getSemanticDiagnostics(file);
  if (errors.length > 0) throw new AggregateError(errors.map(diagnosticError));

  const exports = exportsOf(source);
  const { queries, functions } = await evaluator.plan({ path: target.source, exports, spark });
  const rowTypes = exports.flatMap(({ fields, ...rest }) =>
    fields && !queries.some(({ name }) => name === `${rest.name}Schema`) ? [{ ...rest, fields }] : [],
  );
  if (queries.length + rowTypes.length === 0) {
    throw new FlintsetError("EMPTY_QUERY_MODULE", "the module exports no query and no row type", {
      location: pathFrom(process.cwd(), target.source),
      advice: "Write export const name = query((input: { ... }) => ...).",
    });
  }
  const folder = dirname(target.stem);
  const contents = { sourcePath: pathFrom(folder, target.source), queries, rowTypes };
  const lifted = functions.length > 0 ? lift(source, functions, { folder, names: namesIn(contents) }) : undefined;
  const files = new Map([
    [`${target.stem}.js`, moduleText(contents, lifted)],
    [`${target.stem}.d.ts`, declarationText(contents)],
  ]);
  return { target, contents, files };
}
