import type { DataType } from "../../runtime/data-type.js";
import { appenderOf } from "../../runtime/json/basic-scalars.js";
import type { Appender } from "../../runtime/json/reader.js";
import { parseDate, readIsoDate } from "../../runtime/values/dates.js";
import { parseInteger } from "../../runtime/values/numbers.js";
import { parseTimestamp } from "../../runtime/values/timestamps.js";
import { type TimeZone, timeZoneOf } from "../../runtime/values/zones.js";
import { basicAppender, either, POINT, respelt, type Spelling } from "./basic-values.js";
import { dateTimeParts } from "./date-spellings.js";

/** What `basicAppender` reads, and also dates and timestamps for which no pattern is given. */
export function timeAppender(type: DataType, spelling: Spelling): Appender {
  if (type.kind === "date") return dateAppender(spelling);
  if (type.kind === "timestamp") return timestampAppender(timeZoneOf(spelling.timeZone), spelling);
  return type.kind === "timestamp_ntz" ? timestampAppender(undefined, spelling) : basicAppender(type, spelling);
}

function dateAppender({ dayFirst }: Spelling): Appender {
  return either(
    appenderOf((bytes, start, end) => (end - start === 10 ? readIsoDate(bytes, start) : undefined)),
    respelt(appenderOf(parseDate), (text) => {
      const parts = dateTimeParts(text, dayFirst);
      return parts && !/[1-9]/.test(parts.time) ? parts.date : undefined;
    }),
  );
}

/** Spark's cast alone would also take a bare year or a bare time, and drop a zone that the type cannot hold. */
function timestampAppender(zone: TimeZone | undefined, { dayFirst }: Spelling): Appender {
  const standard = appenderOf((bytes, start, end) => parseTimestamp(bytes, start, end, zone));
  const zoned = zone !== undefined;
  const slowly = respelt(standard, (text) => {
    const parts = dateTimeParts(text, dayFirst);
    return parts && (zoned || parts.zone === "") ? `${parts.date} ${parts.time}${parts.zone}` : undefined;
  });
  return (builder, bytes, start, end) => {
    const length = end - start;
    const iso = (length === 10 || length >= 19) && bytes[start + 4] === 0x2d && bytes[start + 7] === 0x2d;
    const plain =
      zoned || length <= 19 || (bytes[start + 19] === POINT && parseInteger(bytes, start + 20, end) !== undefined);
    return (iso && plain && standard(builder, bytes, start, end)) || slowly(builder, bytes, start, end);
  };
}
