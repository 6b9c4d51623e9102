import { ByteBuffer } from "../../runtime/columns/bytes.js";
import type { ByteSink } from "../write/destination.js";
import { type S3Path, send } from "./bucket.js";

/** S3 takes no less for any part but the last. */
const MIN_PART_BYTES = 5 << 20;
/** Parts double in size this often, so that the 10,000 that S3 allows come to about 5 TB. */
const PARTS_A_DOUBLING = 1000;

/** One object, sent in parts. Nobody can see it until `complete`. */
export class Upload implements ByteSink {
  private pending = new ByteBuffer();
  private readonly parts: { PartNumber: number; ETag: string }[] = [];
  private id: string | undefined;
  private sending: Promise<unknown> = Promise.resolve();

  constructor(readonly path: S3Path) {}

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;) {
      const partBytes = MIN_PART_BYTES * 2 ** Math.floor(this.parts.length / PARTS_A_DOUBLING);
      const end = Math.min(bytes.length, at + partBytes - this.pending.length);
      this.pending.append(bytes, at, end);
      at = end;
      if (this.pending.length === partBytes) await (this.sending = this.sendPart());
    }
  }

  async close(): Promise<void> {
    if (this.pending.length > 0 || this.parts.length === 0) await (this.sending = this.sendPart());
    this.pending = new ByteBuffer();
  }

  /** Unless it `replaces`, S3 refuses with status 412 when the key is taken. */
  async complete(replaces: boolean): Promise<void> {
    const input = {
      UploadId: this.id,
      MultipartUpload: { Parts: this.parts },
      IfNoneMatch: replaces ? undefined : "*",
    };
    await send("CompleteMultipartUpload", this.path, input);
    this.id = undefined;
  }

  /** Frees the parts, which are paid for until then. It does not throw. */
  async abort(): Promise<void> {
    await this.sending.catch(() => {});
    if (this.id !== undefined) await send("AbortMultipartUpload", this.path, { UploadId: this.id }).catch(() => {});
  }

  private async sendPart(): Promise<void> {
    this.id ??= (await send("CreateMultipartUpload", this.path)).UploadId;
    const PartNumber = this.parts.length + 1;
    const Body = this.pending.bytes.subarray(0, this.pending.length);
    const { ETag } = await send("UploadPart", this.path, { UploadId: this.id, PartNumber, Body });
    this.parts.push({ PartNumber, ETag });
    this.pending.clear();
  }
}
