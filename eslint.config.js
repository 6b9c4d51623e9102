import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { noImportCycles } from "./scripts/no-import-cycles.js";

/** The folders of src/, lowest first. Each may import only those before it. */
const layers = [
  "runtime",
  "io",
  "query",
  "schema",
  "plan",
  "code",
  "column",
  "functions",
  "expressions",
  "analyzer",
  "sql",
  "optimizer",
  "emit",
  "dataset",
  "spark",
];

const importDirections = layers.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...layers.slice(index + 1), "codegen"].join("|")})/`,
            message: `src/${layer} may import only the layers below it.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ["**/dist", "**/.cache", "**/.venv", "**/*.query.gen.*"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-undef": "off", eqeqeq: "error" } },
  {
    files: ["src/**", "codegen/**"],
    plugins: { local: { rules: { "no-import-cycles": noImportCycles } } },
    rules: {
      "local/no-import-cycles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  // AssemblyScript has integer literals of 64 bits.
  { files: ["wasm/**"], rules: { "no-loss-of-precision": "off" } },
  importDirections,
);
