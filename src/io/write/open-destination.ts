import { FlintsetError } from "../../runtime/errors.js";
import type { OpenDestination } from "./destination.js";

/** Chooses the store by the path's scheme. */
export const openDestination: OpenDestination = async (path, intent) => {
  const [, scheme] = /^(?!file:)([a-z][a-z\d+.-]+):\/\//i.exec(path) ?? [];
  if (scheme === undefined) return (await import("./local/destination.js")).openLocalDestination(path, intent);
  throw new FlintsetError("UNSUPPORTED_URL_SCHEME", `cannot write to a ${scheme}: URL`, {
    advice: "Write to a local path, and upload that.",
  });
};
