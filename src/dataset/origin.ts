/** A CommonJS bundle has no URL, and there the library's lines cannot be told from the user's. */
const LIBRARY = import.meta.url && decodeURIComponent(new URL("../../", import.meta.url).pathname);
const STACK_FRAMES = 24;

function isLibrary(file: string): boolean {
  if (/^node:|[\\/]node_modules[\\/]/.test(file)) return true;
  return !LIBRARY || file.startsWith(`${LIBRARY}src/`) || file.startsWith(`${LIBRARY}codegen/`);
}

/** The line of the user's code that is running. It reads the stack's text, to which Node has applied source maps. */
export function callerOrigin(): string | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_FRAMES;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  for (const frame of stack.split("\n")) {
    const [, place, line] = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
    const file = place?.startsWith("file://") ? decodeURIComponent(new URL(place).pathname) : place;
    if (file !== undefined && !isLibrary(file)) return `${file}:${line}`;
  }
  return undefined;
}
