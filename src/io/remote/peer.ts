import { createRequire } from "node:module";
import { FlintsetError } from "../../runtime/errors.js";

/** Loads an optional peer. It is required, not imported, so that a bundler does not look for one that is never used. */
export function loadPeer<Exports>(name: string, purpose: string): Exports {
  const require = createRequire(import.meta.url);
  try {
    require.resolve(name);
  } catch {
    throw new FlintsetError("MISSING_PACKAGE", `${purpose} needs the package '${name}'`, {
      advice: `Run \`npm install ${name}\`.`,
    });
  }
  return require(name) as Exports;
}
