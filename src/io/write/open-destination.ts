import { FlintsetError } from "../../runtime/errors.js";
import type { OpenDestination } from "./destination.js";

/** Chooses the store by the path's scheme. */
export const openDestination: OpenDestination = async (path, intent) => {
  const [, scheme] = /^(?!file:)([a-z][a-z\d+.-]+):\/\//i.exec(path) ?? [];
  if (scheme === undefined) return (await import("./local/destination.js")).openLocalDestination(path, intent);
  if (/^s3a?$/i.test(scheme)) return (await import("../s3/destination.js")).openS3Destination(path, intent);
  throw new FlintsetError("UNSUPPORTED_URL_SCHEME", `cannot write to a ${scheme}: URL`, {
    advice: "Write to an s3: URL, or to a local path and upload that.",
  });
};
