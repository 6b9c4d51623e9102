import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { threadId } from "node:worker_threads";
import { nearest } from "../location.js";
import type { Question } from "./channel.js";

interface Contents {
  /** A stamp for each file and folder that the answers depend on. */
  readonly inputs: Record<string, string>;
  readonly answers: Record<string, string | null>;
}

/** The files whose coming or going can change what an import means, or which settings apply. */
const TELLING = /\.(m?ts|tsx)$|^tsconfig\.json$/;

function stampOf(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${stats.size} ${stats.ctimeMs}`;
    return readdirSync(path)
      .filter((name) => TELLING.test(name))
      .sort()
      .join("/");
  } catch {
    return "unreadable";
  }
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/** What the compiler answered when a program last ran. A change to anything that it read discards all of it. */
export class AnswerCache {
  private readonly path: string | undefined;
  private readonly contents: Contents;
  private readonly openedAt = Date.now();

  /** `entry` is the first TypeScript file that the program loads. */
  constructor(entry: string) {
    const modules = nearest("node_modules", dirname(entry));
    const name = createHash("sha256")
      .update(`${entry}\0${import.meta.url}`)
      .digest("hex")
      .slice(0, 16);
    this.path = modules && join(modules, ".cache", "flintset", `${name}.json`);
    this.contents = this.read() ?? { inputs: {}, answers: {} };
  }

  /** Null where the answer was that there is none. */
  get({ path, specifier }: Question): string | null | undefined {
    return this.contents.answers[JSON.stringify([path, specifier])];
  }

  set({ path, specifier }: Question, answer: string | undefined, filesRead: readonly string[]): void {
    const { inputs, answers } = this.contents;
    const own = filesRead.filter((file) => !file.includes("/node_modules/"));
    const folders = [...new Set(own.flatMap(foldersAbove))];
    const manifests = folders.map((folder) => join(folder, "package.json"));
    for (const input of [fileURLToPath(import.meta.url), ...filesRead, ...folders, ...manifests]) {
      inputs[input] ??= this.hasChanged(input) ? "changed while it was read" : stampOf(input);
    }
    answers[JSON.stringify([path, specifier])] = answer ?? null;
    this.write();
  }

  private hasChanged(path: string): boolean {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats !== undefined && stats.isFile() && stats.ctimeMs >= this.openedAt;
  }

  private read(): Contents | undefined {
    try {
      const contents: Contents = JSON.parse(readFileSync(this.path!, "utf8"));
      return Object.entries(contents.inputs).every(([path, stamp]) => stampOf(path) === stamp) ? contents : undefined;
    } catch {
      return undefined;
    }
  }

  private write(): void {
    if (this.path === undefined) return;
    const draft = `${this.path}.${process.pid}.${threadId}`;
    try {
      mkdirSync(dirname(draft), { recursive: true });
      writeFileSync(draft, JSON.stringify(this.contents));
      renameSync(draft, this.path);
    } catch {
      // A read-only installation compiles each time.
    }
  }
}
