import type { CodeWriter } from "./writer.js";

// A 64-bit value goes to and from its 32-bit halves through two views of one buffer, which allocates nothing.

type WideArray = "BigInt64Array" | "Float64Array";

function views(writer: CodeWriter, arrayClass: WideArray): [whole: string, halves: string] {
  const whole = writer.constant(`new ${arrayClass}(1)`, "bits");
  return [whole, writer.constant(`new Int32Array(${whole}.buffer)`, "halves")];
}

/** The low half, and then the high. Both are signed. */
export function halvesOf(writer: CodeWriter, arrayClass: WideArray, code: string): string[] {
  const [whole, halves] = views(writer, arrayClass);
  writer.line(`${whole}[0] = ${code};`);
  return [0, 1].map((half) => writer.const(`${halves}[${half}]`, "word"));
}

export function fromHalves(writer: CodeWriter, low: string, high: string): string {
  const [whole, halves] = views(writer, "BigInt64Array");
  writer.line(`${halves}[0] = ${low};`);
  writer.line(`${halves}[1] = ${high};`);
  return writer.const(`${whole}[0]`, "whole");
}
