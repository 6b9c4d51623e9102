import { deepEqual } from "node:assert/strict";
import { addMonths, createSession, dateAdd, dateFormat, datediff, toDate } from "flintset";
import { sales } from "./sales.js";

// A timestamp is a Date in a row, and a date is an ISO string.
const days = sales.select((c) => ({ day: toDate(c.soldAt) })).orderBy("day DESC");
const moved = days.select((c) => ({
  nextWeek: dateAdd(c.day, 7),
  nextMonth: addMonths(c.day, 1),
  sinceNewYear: datediff(c.day, "2011-01-01"),
  spelled: dateFormat(c.day, "EEE d MMM yyyy"),
}));
deepEqual(await moved.first(), {
  nextWeek: "2011-02-07",
  nextMonth: "2011-02-28",
  sinceNewYear: 30,
  spelled: "Mon 31 Jan 2011",
});

deepEqual(await days.where("day < '2011-01-01'").count(), 3);
deepEqual(
  await days.selectExpr("to_date('2017-20-12', 'yyyy-dd-MM') AS good", "try_to_date('2016-20-12') AS bad").first(),
  { good: "2017-12-20", bad: null },
);

// The zone is the session's, which is UTC unless you choose. The machine's own never matters.
const tokyo = createSession({ timeZone: "Asia/Tokyo" });
deepEqual(await tokyo.sql("SELECT hour(soldAt) AS hour FROM sales WHERE invoice = 'B2'", { sales }).first(), {
  hour: 8,
});
