import { decodeText } from "../../runtime/columns/bytes.js";
import type { DataType } from "../../runtime/data-type.js";
import { appenderOf } from "../../runtime/json/basic-scalars.js";
import type { Appender } from "../../runtime/json/reader.js";
import { textAppender } from "../../runtime/json/scalars.js";
import { intervalFromIso } from "../../runtime/values/intervals.js";
import { TimeParser } from "../../runtime/values/patterns/parse.js";
import { timeZoneOf } from "../../runtime/values/zones.js";
import { either, respelt, type Spelling } from "./basic-values.js";
import { timeAppender } from "./time-values.js";

/** Reads text as a type that has no children, in any spelling that has one meaning, and only if nothing is lost. */
export function valueAppender(type: DataType, spelling: Spelling): Appender {
  const { dateFormat, timestampFormat } = spelling;
  const zone = timeZoneOf(spelling.timeZone);
  switch (type.kind) {
    case "date": {
      if (dateFormat === undefined) break;
      const parser = new TimeParser(dateFormat);
      return trimming(appenderOf((bytes, start, end) => parser.parseDate(bytes, start, end)));
    }
    case "timestamp":
    case "timestamp_ntz": {
      if (timestampFormat === undefined) break;
      const [parser, own] = [new TimeParser(timestampFormat), type.kind === "timestamp" ? zone : undefined];
      return trimming(appenderOf((bytes, start, end) => parser.parseTimestamp(bytes, start, end, own)));
    }
    case "year_month_interval":
    case "day_time_interval":
      return either(
        textAppender(type, zone),
        appenderOf((bytes, start, end) => intervalFromIso(decodeText(bytes, start, end), type)),
      );
    case "binary":
      return textAppender(type, zone);
  }
  return timeAppender(type, spelling);
}

function trimming(append: Appender): Appender {
  return either(
    append,
    respelt(append, (text) => text),
  );
}
