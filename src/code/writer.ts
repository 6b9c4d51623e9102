import type * as api from "../runtime/api.js";
import { Text } from "./text.js";

/** A name that generated code can reach as `rt.name`. */
export type RuntimeName = keyof typeof api;

export function rt(name: RuntimeName): string {
  return `rt.${name}`;
}

/** Whether code is a plain name or literal, which costs nothing to repeat. */
function isAtom(code: string): boolean {
  return /^[\w$]+$|^\d+\.\d+$/.test(code);
}

/**
 * Writes one kernel: a function that runs once a task, declares that task's state, and holds the functions that run
 * once a batch. Every name that it makes ends in a number, so none can clash with a keyword or with a fixed name.
 */
export class CodeWriter {
  private readonly taskText = new Text();
  private readonly taskNames = new Map<string, string>();
  /** The task's variables, and those of them that hold borrowed memory. */
  private readonly variables: string[] = [];
  private readonly borrowers: string[] = [];
  private readonly functions: string[] = [];
  private readonly functionNames: string[] = [];
  private batchText = new Text();
  private batchNames = new Map<string, string>();
  private stores: string[] = [];
  private text = new Text();
  private scopes = [new Map<string, unknown>()];
  private readonly nameCounts = new Map<string, number>();

  /** A new name. The hint may be any text. */
  name(hint: string): string {
    // `rt`, `task` and the other fixed names have no number.
    const stem =
      hint
        .replace(/[^A-Za-z0-9]+/g, "_")
        .replace(/^[\d_]+/, "")
        .slice(0, 32)
        .replace(/[\d_]+$/, "") || "value";
    const count = (this.nameCounts.get(stem) ?? 0) + 1;
    this.nameCounts.set(stem, count);
    return `${stem}${count}`;
  }

  line(code: string): void {
    this.text.line(code);
  }

  /** Writes `header { ... }`. What `remember` learns inside is forgotten at the closing brace. */
  block<Result>(header: string, body: () => Result): Result {
    let result!: Result;
    this.scopes.push(new Map());
    this.text.nest(`${header} {`, () => (result = body()));
    this.scopes.pop();
    return result;
  }

  /** Writes an `if`, or only the branch that is taken when the condition is the text `true` or `false`. */
  if(condition: string, then: () => void, otherwise?: () => void): void {
    if (condition === "true") return then();
    if (condition === "false") return otherwise?.();
    this.block(`if (${condition})`, then);
    if (otherwise) this.block("else", otherwise);
  }

  /** Loops from `start` up to `end`. */
  loop(start: string, end: string, body: (index: string) => void): void {
    const index = this.name("at");
    this.block(`for (let ${index} = ${start}; ${index} < ${end}; ${index}++)`, () => body(index));
  }

  /** Evaluates code here, once, and returns a name for the result. */
  const(code: string, hint = "value"): string {
    if (isAtom(code)) return code;
    const name = this.name(hint);
    this.line(`const ${name} = ${code};`);
    return name;
  }

  let(initial: string, hint = "value"): string {
    const name = this.name(hint);
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  /**
   * A variable of its own that lives as long as the task. Such variables are `var`: a `let` or `const` is checked for
   * its dead zone at each use in a kernel's functions, and that stops V8 from optimising their loops well.
   */
  state(initial: string, hint: string): string {
    return this.declareState(this.name(hint), initial);
  }

  /** A state under a name that was made earlier. */
  declareState(name: string, initial: string): string {
    this.taskText.line(`var ${name} = ${initial};`);
    this.variables.push(name);
    return name;
  }

  /** Has a state's `release` called when the kernel ends. */
  released(state: string): string {
    this.borrowers.push(state);
    return state;
  }

  /** Statements that give back borrowed memory, and leave the kernel's functions holding nothing. */
  releaseCode(): string {
    const cleared = ["task", ...this.variables].map((name) => `${name} = undefined;`);
    // Naming the functions here keeps them alive for as long as the kernel is.
    const kept = `return [${this.functionNames.join(", ")}];`;
    return [...this.borrowers.map((name) => `${name}.release();`), ...cleared, kept].join(" ");
  }

  /** A statement that runs once, when the task starts. */
  setUp(code: string): void {
    this.taskText.line(code);
  }

  /** A value made once a task, and shared by all who ask with the same code. It must not throw. */
  constant(code: string, hint = "constant"): string {
    if (!this.taskNames.has(code)) this.taskNames.set(code, this.state(code, hint));
    return this.taskNames.get(code)!;
  }

  /** A value made at the top of the current function, before its loop. */
  perBatch(code: string, hint: string): string {
    let name = this.batchNames.get(code);
    if (name === undefined) {
      this.batchNames.set(code, (name = this.name(hint)));
      this.batchText.line(`const ${name} = ${code};`);
    }
    return name;
  }

  /** A variable that is loaded at the top of the current function and stored at its end, so it can live in a register. */
  mirror(location: string, hint: string): string {
    const name = this.name(hint);
    this.batchText.line(`let ${name} = ${location};`);
    this.stores.push(`${location} = ${name};`);
    return name;
  }

  /** Runs `make` unless it has run under this key in a block that is still open. */
  remember<Result>(key: string, make: () => Result): Result {
    const known = this.recall<Result>(key);
    if (known !== undefined) return known;
    const result = make();
    this.learn(key, result);
    return result;
  }

  learn(key: string, result: unknown): void {
    this.scopes[this.scopes.length - 1].set(key, result);
  }

  recall<Result>(key: string): Result | undefined {
    return this.scopes.findLast((scope) => scope.has(key))?.get(key) as Result | undefined;
  }

  /** Adds a function to the kernel. */
  function(header: string, body: () => void): void {
    const outer = {
      text: this.text,
      batchText: this.batchText,
      batchNames: this.batchNames,
      scopes: this.scopes,
      stores: this.stores,
    };
    Object.assign(this, {
      text: new Text(),
      batchText: new Text(),
      batchNames: new Map(),
      scopes: [new Map()],
      stores: [],
    });
    body();
    for (const store of this.stores) this.line(store);
    const inside = [this.batchText.toString(), this.text.toString()].filter(Boolean).join("\n");
    const hasStores = this.stores.length > 0;
    Object.assign(this, outer);
    const text = new Text();
    const write = (): unknown => text.line(inside);
    // V8 compiles a hot loop before the stores after it have ever run. It drops that code, which gives up at the stores
    // in every call, only if they are inside a loop too.
    const writeInLoop = (): unknown => text.nest("for (let once = true; once; once = false) {", write);
    this.functionNames.push(header.slice(0, header.indexOf("(")));
    this.functions.push(text.nest(`function ${header} {`, hasStores ? writeInLoop : write).toString());
  }

  /** The kernel's body. */
  toString(): string {
    return [this.taskText.toString(), ...this.functions].filter(Boolean).join("\n\n");
  }
}
