import { once } from "node:events";
import { createGzip } from "node:zlib";
import type { Emit } from "./encoder.js";

/** One gzip stream. It compresses each chunk on another thread while the caller prepares the next. */
export class Gzip {
  private readonly stream = createGzip({ chunkSize: 1 << 16 });
  private readonly output: Uint8Array[] = [];
  private working: Promise<Error | null | undefined> | undefined;

  constructor(private readonly emit: Emit) {
    this.stream.on("data", (chunk: Uint8Array) => this.output.push(chunk));
    // A failure reaches the callback of the write that caused it.
    this.stream.on("error", () => {});
  }

  async write(bytes: Uint8Array): Promise<void> {
    await this.drain();
    this.working = new Promise((done) => this.stream.write(bytes.slice(), done));
  }

  async end(): Promise<void> {
    await this.drain();
    await once(this.stream.end(), "end");
    await this.drain();
  }

  private async drain(): Promise<void> {
    const error = await this.working;
    if (error) throw error;
    for (const chunk of this.output.splice(0)) await this.emit(chunk);
  }
}
