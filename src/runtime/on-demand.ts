/**
 * Wraps the import of a module that many queries do without, so that a browser does not fetch it for them. The module
 * is remembered, since even a repeated `import()` takes a tenth of a millisecond.
 */
export function onDemand<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loaded: Module | undefined;
  return async () => (loaded ??= await load());
}
