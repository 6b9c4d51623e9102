import { FlintsetError } from "../../runtime/errors.js";
import { loadPeer } from "../remote/peer.js";
import { ATTEMPTS } from "../remote/retry.js";

/** A bucket and a key, with the settings that a worker's own copy of the environment might lack. */
export interface S3Path {
  readonly bucket: string;
  readonly key: string;
  readonly endpoint: string | undefined;
  readonly region: string | undefined;
}

export interface S3Object {
  readonly Key: string;
  readonly Size: number;
  readonly ETag?: string;
  readonly LastModified?: Date;
}

/** What is used of each operation's output. */
interface Outputs {
  HeadObject: { ContentLength: number; ETag?: string };
  GetObject: { Body: AsyncIterable<Uint8Array>; ETag?: string; ContentRange?: string };
  ListObjectsV2: { Contents?: S3Object[]; NextContinuationToken?: string };
  PutObject: unknown;
  DeleteObjects: { Errors?: { Key: string; Code: string }[] };
  CreateMultipartUpload: { UploadId: string };
  UploadPart: { ETag: string };
  CompleteMultipartUpload: unknown;
  AbortMultipartUpload: unknown;
}

interface Client {
  readonly config: { region(): Promise<string> };
  send(command: object, options: { abortSignal?: AbortSignal }): Promise<unknown>;
}

type Sdk = Record<`${keyof Outputs}Command`, new (input: object) => object> & {
  S3Client: new (config: object) => Client;
};

const DEFAULT_REGION = "us-east-1";
const TIMEOUTS = { connectionTimeout: 30_000, socketTimeout: 300_000 };
const clients = new Map<string, Promise<Client>>();

/** The key is taken as it is written, as the AWS command line takes it. */
export function parseS3Path(url: string): S3Path {
  const [, bucket, key = ""] = /^s3a?:\/\/([\w.-]+)(?:\/(.*))?$/is.exec(url) ?? [];
  if (bucket === undefined || /[?&](X-Amz-[\w-]+|Signature)=/i.test(key)) {
    throw new FlintsetError("INVALID_PATH", "an S3 path is not of the form s3://bucket/key", {
      advice: "Credentials come from the environment or an AWS profile. A signed URL starts with https.",
    });
  }
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, AWS_REGION } = process.env;
  return {
    bucket,
    key,
    endpoint: AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL || undefined,
    region: AWS_REGION || undefined,
  };
}

export function nameOf({ bucket, key }: S3Path): string {
  return `s3://${bucket}/${key}`;
}

async function makeClient({ S3Client }: Sdk, { endpoint, region }: S3Path): Promise<Client> {
  return new S3Client({
    endpoint,
    region: region ?? (await new S3Client({}).config.region().catch(() => DEFAULT_REGION)),
    forcePathStyle: endpoint !== undefined,
    followRegionRedirects: true,
    maxAttempts: ATTEMPTS,
    requestHandler: TIMEOUTS,
    // Not every store that speaks S3 takes the newer checksums. A signed body is checked without them.
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
  });
}

/** An operation that failed, after the SDK's own retries. */
class S3Failure extends FlintsetError {
  readonly status: number | undefined;

  /** The SDK's error is dropped, since it can quote the signed request with its token. */
  constructor(operation: string, path: S3Path, error: unknown) {
    const { name, code, $metadata } = error as {
      name?: string;
      code?: string;
      $metadata?: { httpStatusCode?: number };
    };
    const status = $metadata?.httpStatusCode;
    const isRead = /^(Head|Get|List)/.test(operation);
    const advice =
      name === "CredentialsProviderError"
        ? "Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE. A public object can be read by its https URL."
        : "Check the path, the credentials and their rights, AWS_REGION and any AWS_ENDPOINT_URL.";
    super(
      name === "NoSuchBucket" ? "PATH_NOT_FOUND" : isRead ? "FAILED_READ_FILE" : "TASK_WRITE_FAILED",
      `S3's ${operation} failed (${code ?? name}${status ? `, status ${status}` : ""})`,
      { location: nameOf(path), advice },
    );
    this.status = status;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof S3Failure && statuses.includes(error.status!);
}

export async function send<Operation extends keyof Outputs>(
  operation: Operation,
  path: S3Path,
  input: object = {},
  abortSignal?: AbortSignal,
): Promise<Outputs[Operation]> {
  const sdk = loadPeer<Sdk>("@aws-sdk/client-s3", "S3");
  const { AWS_ACCESS_KEY_ID, AWS_PROFILE } = process.env;
  const identity = JSON.stringify([path.endpoint, path.region, AWS_ACCESS_KEY_ID, AWS_PROFILE]);
  if (!clients.has(identity)) clients.set(identity, makeClient(sdk, path));
  try {
    const command = new sdk[`${operation}Command`]({ Bucket: path.bucket, Key: path.key, ...input });
    return (await (await clients.get(identity)!).send(command, { abortSignal })) as Outputs[Operation];
  } catch (error) {
    throw new S3Failure(operation, path, error);
  }
}
