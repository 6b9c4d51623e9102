import type { QueryProgress } from "../../src/runtime/execution/observer.js";

const WIDTH = 30;
/** Work that ends sooner shows no bar. */
const QUIET_MILLISECONDS = 500;
const ERASE_LINE = "\r\x1b[K";

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "write">;

/** A bar on one line of a terminal. On anything else it writes nothing. */
export class ProgressBar {
  private readonly startedAt = Date.now();
  private isShown = false;

  constructor(private readonly terminal: Terminal = process.stderr) {}

  readonly update = ({ stage, done, total }: QueryProgress): void => {
    if (!this.terminal.isTTY || Date.now() - this.startedAt < QUIET_MILLISECONDS) return;
    const share = total > 0 ? Math.min(1, done / total) : 0;
    const bar = "#".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "-");
    this.terminal.write(`${ERASE_LINE}stage ${stage} [${bar}] ${Math.floor(share * 100)}%`);
    this.isShown = true;
  };

  /** Takes it off the screen, until the next update. */
  erase(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
    this.isShown = false;
  }
}
