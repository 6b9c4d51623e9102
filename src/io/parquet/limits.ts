// docs/sources.md states these.

/** Of the footer, and of one page when it is decompressed or decoded. */
export const MAX_PAGE_BYTES = 2 ** 30;
export const MAX_SCHEMA_DEPTH = 255;
/** How many values one nested column may have in a batch, which is a single row when rows are that large. */
export const MAX_BATCH_VALUES = 2 ** 27;
