import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist", import.meta.url));

// Tests name source files but run the compiled ones, natively, because worker threads cannot load TypeScript.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^(?:\.\.\/)+(src|codegen)\//, replacement: `${dist}/$1/` },
      { find: /^flintset$/, replacement: `${dist}/src/index.js` },
      { find: /^flintset\/runtime$/, replacement: `${dist}/src/runtime.js` },
      { find: /^flintset\/spark$/, replacement: `${dist}/src/spark.js` },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/integration/**"],
    server: { deps: { external: [/\/dist\//, /\.query\.gen\.js$/] } },
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
