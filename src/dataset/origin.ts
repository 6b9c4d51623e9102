const LIBRARY = new URL("../../", import.meta.url);
const STACK_FRAMES = 24;

function isLibrary(file: string): boolean {
  if (/^node:|[\\/]node_modules[\\/]/.test(file)) return true;
  const path = decodeURIComponent(LIBRARY.pathname);
  return file.startsWith(`${path}src/`) || file.startsWith(`${path}codegen/`);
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
