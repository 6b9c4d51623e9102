// The code that loads on demand is in a few small files, which gain nothing from a table of what to preload.
export default { build: { modulePreload: false } };
