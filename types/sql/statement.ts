import type { DataFrame } from "../dataset/dataset.js";

/** The type of `sql`. */
export type SqlStatement = (text: string, tables?: object, params?: object) => DataFrame;
