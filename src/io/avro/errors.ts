import { FlintsetError } from "../../runtime/errors.js";

export function damaged(problem: string, cause?: unknown): FlintsetError {
  return new FlintsetError("INVALID_AVRO_DATA", problem, {
    cause,
    advice: "Check that it is an Avro container file, and whole.",
  });
}

export function tooLarge(problem: string): FlintsetError {
  return new FlintsetError("LIMIT_EXCEEDED", problem, {
    advice: "The file is probably damaged. If not, write it in smaller pieces.",
  });
}
