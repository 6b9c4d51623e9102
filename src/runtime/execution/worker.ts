// The entry point of a pool's thread. It runs one task at a time.
import { parentPort } from "node:worker_threads";
import { FlintsetError } from "../errors.js";
import type { SplitReader } from "../source.js";
import { compileProgram } from "./compile.js";
import { type ProgramLocation, programKey, type TaskMessage, type TaskOutcome } from "./messages.js";
import type { Program } from "./program.js";
import { newTrace, type Piece, runTask } from "./task.js";

type Exports = Record<string, { [programKey]?: { program: Program; fingerprint: string } } | undefined>;

const readers = new Map<string, SplitReader>();

async function loadReader(url: string): Promise<SplitReader> {
  if (!readers.has(url)) readers.set(url, ((await import(url)) as { reader: SplitReader }).reader);
  return readers.get(url)!;
}

async function loadProgram(location: ProgramLocation): Promise<Program> {
  if ("code" in location) return compileProgram(location.code);
  const found = ((await import(location.module)) as Exports)[location.name]?.[programKey];
  if (found?.fingerprint === location.fingerprint) return found.program;
  throw new FlintsetError(
    "QUERY_MODULE_CHANGED",
    `the module of '${location.name}' was rebuilt after this process loaded it`,
    {
      location: location.module,
      advice: "Restart the process.",
    },
  );
}

function describeFailure(error: unknown): TaskOutcome["failure"] {
  if (!(error instanceof FlintsetError)) return { error: cloneable(error) };
  const { code, problem, location, advice } = error;
  return { error: cloneable(error.cause), details: { code, problem, location, advice } };
}

function cloneable(value: unknown): unknown {
  try {
    return structuredClone(value);
  } catch {
    return new Error(String(value));
  }
}

async function run({ program, request, splits }: TaskMessage): Promise<TaskOutcome> {
  const trace = newTrace();
  const pieces: Piece[] = [];
  try {
    const loaded = [];
    for (const split of splits) loaded.push({ ...split, reader: await loadReader(split.reader) });
    for await (const some of runTask(await loadProgram(program), { ...request, splits: loaded }, [], trace)) {
      for (const piece of some) pieces.push(piece);
    }
    return { trace, pieces };
  } catch (error) {
    return { trace, pieces: [], failure: describeFailure(error) };
  }
}

parentPort!.on("message", async (message: TaskMessage) => parentPort!.postMessage(await run(message)));
