// In a browser bundle, package.json's `browser` field puts this in the place of each module that needs Node. Those are
// only imported on demand, so the action that needs one fails with this error and all else works.
import { FlintsetError } from "./errors.js";

throw new FlintsetError("NODE_REQUIRED", "this needs Node, and the code was bundled for a browser", {
  advice:
    "A browser reads a File, a Blob, bytes or an HTTP URL. Paths, S3, databases, gzip, spilling and writing need Node.",
});
