import { closeSync, mkdirSync, openSync, type Stats, statSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { FlintsetError } from "../../../runtime/errors.js";
import { isMissing } from "../../files/displaced.js";
import { SUCCESS } from "../../files/layout.js";
import type { ByteSink, Destination, OpenDestination, WriteIntent } from "../destination.js";
import { commitStaged } from "./commit.js";
import { alreadyExists, writeFailure } from "./errors.js";
import { checkReplaceable, realTarget } from "./target.js";
import { copyAccess, entriesBelow, flushFiles, flushFolders } from "./tree.js";
import { sweep, WorkFolder } from "./work-folder.js";

export const openLocalDestination: OpenDestination = (location, intent) =>
  writing(location, async () => {
    const path = resolve(/^file:/i.test(location) ? fileURLToPath(location) : location);
    const given = statSync(path, { throwIfNoEntry: false });
    if (intent.singleFile && given && !given.isFile() && !given.isDirectory()) return device(path);
    const target = await realTarget(path);
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing && intent.mode === "ignore") return undefined;
    if (existing && intent.mode === "error") throw alreadyExists(location);
    try {
      if (existing) checkReplaceable(target, existing, intent);
    } catch (error) {
      // Another write is replacing it just now. The check is made again before anything is moved.
      if (!isMissing(error)) throw error;
    }
    sweep(dirname(target));
    return new LocalDestination(target, intent, existing);
  });

async function writing<Result>(path: string, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    throw writeFailure(cause, path);
  }
}

class LocalDestination implements Destination {
  private readonly work: WorkFolder;
  private readonly descriptors = new Set<number>();
  private created = 0;

  constructor(
    private readonly target: string,
    private readonly intent: WriteIntent,
    private readonly existing: Stats | undefined,
  ) {
    this.work = new WorkFolder(target);
    if (intent.singleFile) return;
    mkdirSync(this.work.staged);
    // New data for a private table is private from the start.
    if (existing?.isDirectory()) copyAccess({ ...existing, mode: existing.mode | 0o700 }, this.work.staged);
  }

  create(path: string): Promise<ByteSink> {
    const { target, descriptors } = this;
    return writing(this.intent.singleFile ? target : join(target, path), () => {
      const descriptor = this.intent.singleFile
        ? openSync(this.work.staged, "wx", (this.existing?.mode ?? 0o666) | 0o600)
        : this.openPart(path);
      descriptors.add(descriptor);
      this.created++;
      return {
        write: (bytes) => writing(target, () => writeFileSync(descriptor, bytes)),
        close: () => writing(target, () => void (descriptors.delete(descriptor) && closeSync(descriptor))),
      };
    });
  }

  commit(): Promise<void> {
    const { work, target, intent } = this;
    return writing(target, async () => {
      await (intent.singleFile ? flushFiles([work.staged]) : this.sealFolder());
      await work.exclusively(() => commitStaged(work, target, intent));
      await flushFolders([dirname(target)]);
      work.remove();
    });
  }

  async abort(): Promise<void> {
    await Promise.allSettled([...this.descriptors].map(async (descriptor) => closeSync(descriptor)));
    this.descriptors.clear();
    this.work.remove();
  }

  private openPart(path: string): number {
    const file = join(this.work.staged, path);
    mkdirSync(dirname(file), { recursive: true });
    try {
      return openSync(file, "wx");
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== "EEXIST") throw cause;
      throw new FlintsetError(
        "TASK_WRITE_FAILED",
        `this file system takes the partition '${dirname(path)}' for another`,
        {
          location: this.target,
          advice: "It ignores case or accents. Partition by values that differ in more.",
          cause,
        },
      );
    }
  }

  private async sealFolder(): Promise<void> {
    const { staged } = this.work;
    const entries = [...entriesBelow(staged)];
    const pathsOf = (wanted: string): string[] =>
      entries.flatMap(({ path, kind }) => (kind === wanted ? join(staged, path) : []));
    if (pathsOf("file").length !== this.created) {
      throw new FlintsetError(
        "CONCURRENT_WRITE",
        `something removed files that were being written for '${this.target}'`,
        { advice: "Try again." },
      );
    }
    await flushFiles(pathsOf("file"));
    writeFileSync(join(staged, SUCCESS), "");
    await flushFolders([...pathsOf("folder"), staged]);
  }
}

/** A pipe or a terminal is written to as it is. */
async function device(path: string): Promise<Destination> {
  const file = await open(path, "w");
  const sink: ByteSink = { write: (bytes) => writing(path, () => file.writeFile(bytes)), close: () => file.close() };
  return { create: async () => sink, commit: async () => {}, abort: () => file.close().catch(() => {}) };
}
