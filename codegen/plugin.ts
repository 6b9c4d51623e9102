import { createUnplugin, type UnpluginBuildContext, type UnpluginOptions } from "unplugin";
import { filesInRunOrder } from "./lift/bindings.js";
import { transform } from "./transform/transform.js";
import { compileFile } from "./transform/transpile.js";
import { type Source, Workspace } from "./workspace.js";

const filter = { id: { include: /\.(ts|mts|tsx)$/, exclude: [/[\\/]node_modules[\\/]/, /^\0/] } };

function pluginFor(framework: string): UnpluginOptions {
  let workspace = new Workspace();
  const forget = (): void => void (workspace = new Workspace());

  /** Undefined for a file with nothing to fill in. */
  function fill(context: UnpluginBuildContext, source: Source): string | undefined {
    const code = transform(source);
    if (code === source.file.text) return undefined;
    // Bundlers do not follow imports of types, and a schema changes with those.
    const imported = filesInRunOrder(source.program.getTypeChecker(), source.file).slice(0, -1);
    for (const { fileName } of imported) context.addWatchFile(fileName);
    return code;
  }

  const common = { name: "flintset", enforce: "pre", buildStart: forget, watchChange: forget } as const;
  if (framework !== "rollup") {
    return {
      ...common,
      transform: {
        filter,
        handler(text, path) {
          const code = fill(this, workspace.open(path, text));
          return code === undefined ? undefined : { code, map: null };
        },
      },
    };
  }
  // Rollup's TypeScript plugin reads files from disk and not from earlier plugins, so these files are compiled here.
  return {
    ...common,
    load: {
      filter,
      handler(path) {
        const source = workspace.open(path);
        return fill(this, source) && compileFile(source);
      },
    },
  };
}

/** Fills in `schemaOf<T>()` and functions' types in a bundler: call `.vite()`, `.esbuild()` or `.rollup()` on it. */
const plugin = createUnplugin((_: void, { framework }) => pluginFor(framework));

export default plugin;
