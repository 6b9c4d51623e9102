import { FlintsetError } from "../../../runtime/errors.js";

const FULL = "Free some room on that disk. Until a write is done, the old data and the new both take space.";
const DENIED = "A write is prepared beside its path, so check that you may write in the folder above it too.";
const ADVICE: Partial<Record<string, string>> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: DENIED,
  ENAMETOOLONG: "Most file systems allow a name 255 bytes. Shorten the path, or the partition values.",
};

export function writeFailure(cause: unknown, path: string): FlintsetError {
  if (cause instanceof FlintsetError) return cause;
  const { code = (cause as Error).message } = cause as NodeJS.ErrnoException;
  return new FlintsetError(
    ADVICE[code] === FULL ? "DISK_FULL" : "TASK_WRITE_FAILED",
    `cannot write '${path.slice(0, 200)}' (${code})`,
    {
      advice: ADVICE[code] ?? "Check the path.",
      cause,
    },
  );
}

export function alreadyExists(path: string): FlintsetError {
  return new FlintsetError("PATH_ALREADY_EXISTS", `'${path}' already exists`, {
    advice: 'Choose another path, or set mode to "overwrite", "append" or "ignore".',
  });
}
