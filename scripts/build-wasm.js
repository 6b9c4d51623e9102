// Compiles wasm/ into a JavaScript module, so that no bundler has a second kind of file to carry.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const [SOURCES, OUTPUT] = ["wasm", "dist/modules/src/io/wasm/compiled.js"];
/** V8 inlines nothing in WebAssembly, so every function of up to this many operations is inlined here. */
const INLINED_SIZE = 250;

async function compile() {
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  let binary;
  // Warning 201 is about code that would differ with 64-bit addresses.
  const flags =
    "-O3 --debug --noAssert --runtime stub --enable simd --importMemory --noExportMemory --zeroFilledMemory --disableWarning 201";
  const { error } = await asc.main([join(SOURCES, "index.ts"), ...flags.split(" "), "--outFile", "kernels.wasm"], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt);
  binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
  binaryen.setDebugInfo(true);
  module.optimize();
  return module.emitBinary();
}

const sources = readdirSync(SOURCES, { recursive: true }).filter((name) => name.endsWith(".ts"));
const hash = createHash("sha256").update(readFileSync(new URL(import.meta.url)));
for (const name of sources.sort()) hash.update(readFileSync(join(SOURCES, name)));
const heading = `// Compiled from ${SOURCES}/, whose hash is ${hash.digest("hex")}.\n`;
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, "utf8").startsWith(heading)) {
  const code = Buffer.from(await compile()).toString("base64");
  mkdirSync(dirname(OUTPUT), { recursive: true });
  writeFileSync(OUTPUT, `${heading}export const base64 = "${code}";\n`);
}
