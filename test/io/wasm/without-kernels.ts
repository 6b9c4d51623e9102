import { loadKernels, kernelsFor } from "../../../src/io/wasm/kernels.js";
import { Workspace } from "../../../src/io/wasm/workspace.js";

/** Holds every arena, as other queries might, which leaves the work to JavaScript. */
export async function withoutKernels(action) {
  await loadKernels();
  const held = [];
  do held.push(new Workspace());
  while (kernelsFor(held.at(-1).take(1)));
  try {
    return await action();
  } finally {
    for (const workspace of held) workspace.release();
  }
}
