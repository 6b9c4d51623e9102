import { FlintsetError } from "../../runtime/errors.js";

export const ATTEMPTS = 5;
const FIRST_DELAY_MILLISECONDS = 100;
const MAX_DELAY_MILLISECONDS = 30_000;
const SILENCE_SECONDS = 30;

/** A failure that may not happen again. Its message is safe to show. */
export class Transient extends Error {
  constructor(
    message: string,
    /** How long the server asked us to wait. */
    readonly milliseconds = 0,
  ) {
    super(message);
  }
}

/** One try at a request. */
export interface Attempt {
  /** Aborted when the server falls silent, and when the try is over. */
  readonly signal: AbortSignal;
  /** Says that something arrived. */
  progress(): void;
}

/** Tries a read until it gets an answer, with a wait that doubles. */
export async function withRetries<Result>(
  name: string,
  request: (attempt: Attempt) => Promise<Result>,
): Promise<Result> {
  for (let count = 1; ; count++) {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const progress = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => controller.abort(), 1000 * SILENCE_SECONDS);
    };
    let failure: Transient;
    try {
      progress();
      return await request({ signal: controller.signal, progress });
    } catch (error) {
      if (controller.signal.aborted) failure = new Transient(`nothing came for ${SILENCE_SECONDS} seconds`);
      else if (error instanceof Transient) failure = error;
      else throw error;
    } finally {
      clearTimeout(timer);
      controller.abort();
    }
    if (count === ATTEMPTS) {
      const advice = "Check the address and the network, and try again later.";
      throw new FlintsetError("FAILED_READ_FILE", `${ATTEMPTS} tries at reading failed (${failure.message})`, {
        location: name,
        advice,
      });
    }
    const delay = Math.max(
      failure.milliseconds,
      FIRST_DELAY_MILLISECONDS * 2 ** (count - 1) * (0.5 + Math.random() / 2),
    );
    await new Promise((resolve) => setTimeout(resolve, Math.min(delay, MAX_DELAY_MILLISECONDS)));
  }
}

/** Only the code of a network error is kept, since its message can quote the URL. */
export function networkFailure(error: unknown): Transient {
  const { code, cause } = error as { code?: unknown; cause?: { code?: unknown } };
  return new Transient(String(cause?.code ?? code ?? "the request could not be made"));
}

/** A response's body, with its failures made transient. */
export async function* chunksOf(
  body: AsyncIterable<Uint8Array> | null,
  { progress }: Attempt,
): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of body ?? []) {
      progress();
      yield chunk;
    }
  } catch (error) {
    throw networkFailure(error);
  }
}
