import * as api from "../api.js";
import { FlintsetError } from "../errors.js";
import type { Program } from "./program.js";

/** Runs the text of a function body in which `rt` is the runtime. Generated modules never come here. */
export function compile<Result>(body: string): Result {
  let run: (rt: typeof api) => Result;
  try {
    run = new Function("rt", `"use strict";\n${body}`) as typeof run;
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    throw new FlintsetError(
      "CODE_GENERATION_FORBIDDEN",
      "this process forbids code generation, which a plan built at run time needs",
      {
        advice: "Move the query to a .query.ts module and compile it with `flintset build`.",
        cause,
      },
    );
  }
  return run(api);
}

const MAX_CACHED_PROGRAMS = 64;
const programs = new Map<string, Program>();

/** Keeps recent programs, so that a query that runs again finds its kernels optimised already. */
export function compileProgram(code: string): Program {
  const program = programs.get(code) ?? compile<Program>(`return ${code};`);
  programs.delete(code);
  programs.set(code, program);
  if (programs.size > MAX_CACHED_PROGRAMS) programs.delete(programs.keys().next().value!);
  return program;
}
