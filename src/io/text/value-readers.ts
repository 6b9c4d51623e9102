import { isBasic } from "../../runtime/basic-types.js";
import type { DataType, Field } from "../../runtime/data-type.js";
import type { Appender } from "../../runtime/json/reader.js";
import { onDemand } from "../../runtime/on-demand.js";
import { basicAppender, type Spelling } from "./basic-values.js";
import { basicPlainReader, type PlainReader } from "./plain-values.js";

export interface ValueReaders {
  appender(type: DataType, spelling: Spelling): Appender;
  plainReader(type: DataType, spelling: Spelling, quote: number): PlainReader | undefined;
}

const loadPlainTimes = /* @__PURE__ */ onDemand(() => import("./plain-times.js"));
const loadTimes = /* @__PURE__ */ onDemand(() => import("./time-values.js"));
const loadAll = /* @__PURE__ */ onDemand(() => import("./values.js"));

/** Loads no more code than these fields need, since that for dates and their patterns is large for a browser. */
export async function valueReaders(fields: readonly Field[], spelling: Spelling): Promise<ValueReaders> {
  const others = fields.filter(({ type }) => !isBasic(type) && type.kind !== "decimal");
  if (others.length === 0) return { appender: basicAppender, plainReader: basicPlainReader };
  const hasPattern = (spelling.dateFormat ?? spelling.timestampFormat) !== undefined;
  const areTimes = others.every(({ type }) => type.kind === "date" || type.kind.startsWith("timestamp"));
  const appender = areTimes && !hasPattern ? (await loadTimes()).timeAppender : (await loadAll()).valueAppender;
  return { appender, plainReader: (await loadPlainTimes()).plainReader };
}
