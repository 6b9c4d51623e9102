import { defineConfig } from "vitest/config";
import unit from "./vitest.config.js";

export default defineConfig({
  ...unit,
  test: {
    ...unit.test,
    include: ["test/integration/**/*.test.ts"],
    exclude: [],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
