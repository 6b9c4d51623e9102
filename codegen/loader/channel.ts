import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { detailsOf, isFlintsetError, type Outcome, valueOf } from "./outcome.js";

/** What the loader asks of the compiler: a file's JavaScript, or else the path that one of its imports means. */
export interface Question {
  readonly path: string;
  readonly specifier?: string;
}

export interface Answer {
  readonly text: string | undefined;
  /** All that the compiler has read so far, where the answer may be cached. */
  readonly filesRead?: readonly string[];
}

type Port = Pick<MessagePort, "postMessage">;

/** Blocks until the compiler's thread answers, since Node's newer hooks cannot be asynchronous. */
export function askThread(compiler: Port, question: Question): Answer {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  compiler.postMessage({ question, reply: port2, done }, [port2]);
  Atomics.wait(done, 0, 0);
  const outcome: Outcome<Answer> = receiveMessageOnPort(port1)!.message;
  port1.close();
  return valueOf(outcome);
}

export function serveQuestions(port: MessagePort, answer: (question: Question) => Answer | Promise<Answer>): void {
  port.on("message", async ({ question, reply, done }: { question: Question; reply: Port; done: Int32Array }) => {
    try {
      reply.postMessage({ value: await answer(question) });
    } catch (error) {
      const details = isFlintsetError(error) ? detailsOf(error) : { code: "INTERNAL_ERROR", problem: String(error) };
      reply.postMessage({ error: details });
    }
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
}
