import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import unit from "./vitest.config.js";

// The optional peers have a package of their own. Test processes, their workers and their children inherit this.
process.env.NODE_PATH = fileURLToPath(new URL("test/integration/drivers/node_modules", import.meta.url));

export default defineConfig({
  ...unit,
  test: {
    ...unit.test,
    include: ["test/integration/**/*.test.ts"],
    exclude: ["**/node_modules/**"],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
