const LIBRARY = new URL("../../", import.meta.url);
const STACK_FRAMES = 24;

function isOurs(file: string): boolean {
  const path = decodeURIComponent(LIBRARY.pathname);
  return file.startsWith("node:") || file.startsWith(`${path}src/`) || file.startsWith(`${path}codegen/`);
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
    if (file !== undefined && !isOurs(file)) return `${file}:${line}`;
  }
  return undefined;
}
