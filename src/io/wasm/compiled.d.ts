/** The WebAssembly module that scripts/build-wasm.js makes from wasm/. */
export const base64: string;
