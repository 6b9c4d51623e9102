import { execFileSync } from "node:child_process";
import { col, createSession, dateFormat, dateTrunc, fromRows, hour, schema, sql, t, toDate } from "flintset";
import { expect, test } from "vitest";

test("the book's answers", async () => {
  const query = sql(`SELECT months_between('2016-01-01', '2017-05-22') AS months,
    to_date('2017-20-12', 'yyyy-dd-MM') AS swapped, try_to_date('2016-20-12') AS invalid`);
  expect(await query.collect()).toEqual([{ months: -16.67741935, swapped: "2017-12-20", invalid: null }]);
});

test("a time before 1970 is truncated towards the past", async () => {
  const times = fromRows([{ at: new Date("1960-02-11T00:01:02.123Z") }], schema({ at: t.timestamp }));
  const rows = await times.select((c) => ({ at: dateTrunc("second", c.at) })).collect();
  expect(rows).toEqual([{ at: new Date("1960-02-11T00:01:02Z") }]);
});

test("fields are read in the session's zone", async () => {
  const session = createSession({ timeZone: "Asia/Kathmandu" });
  const times = session.fromRows([{ at: new Date("2024-02-29T18:15:00Z") }], schema({ at: t.timestamp }));
  const rows = await times.select((c) => ({ hour: hour(c.at), day: toDate(c.at) })).collect();
  expect(rows).toEqual([{ hour: 0, day: "2024-03-01" }]);
});

test.each([
  ["to_date(text, 'YYYY-MM-dd')", /week-based letter 'Y'/],
  ["try_to_timestamp(text, 'EEE')", /'E', which can format but not parse/],
  ["unix_timestamp(text, 'yyyy-MM-ddTHH')", /'T', which is no field/],
  ["from_unixtime(length(text), 'MMMMM')", /too many letters in 'MMMMM'/],
  ["to_utc_timestamp(text, 'Europe/Pariss')", /"Europe\/Pariss" is not a time zone/],
  ["convert_timezone('Mars', text)", /"Mars" is not a time zone/],
  ["make_timestamp(1, 1, 1, 1, 1, text, '+25:00')", /"\+25:00" is not a time zone/],
  ["next_day(text, 'Someday')", /"Someday" is not a day of the week/],
  ["date_part('fortnight', text)", /has no field "fortnight"/],
])("%s fails when the plan is built", (expression, message) => {
  const empty = fromRows([], schema({ text: t.string }));
  expect(() => empty.selectExpr(expression)).toThrow(message);
});

test("text that does not fit is named, with its pattern", async () => {
  const texts = fromRows([{ text: "31/04/2024" }], schema({ text: t.string }));
  await expect(texts.select(toDate(col("text"), "dd/MM/yyyy")).collect()).rejects.toMatchObject({
    code: "CANNOT_PARSE_TIMESTAMP",
    message: expect.stringContaining('"31/04/2024" is not a time in the pattern "dd/MM/yyyy"'),
  });
});

test("a pattern's quoted text stays text", async () => {
  const text = '"`${process.exit()}`*/\\\n';
  const days = fromRows([{ day: "2024-02-29" }], schema({ day: t.date }));
  expect(await days.select((c) => ({ text: dateFormat(c.day, `'${text}'d`) })).collect()).toEqual([
    { text: `${text}29` },
  ]);
});

test("the current time is fixed while a query runs, and read again for the next", async () => {
  const query = createSession().range(200_000).selectExpr("current_timestamp() AS now").distinct();
  for (let run = 0; run < 2; run++) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    const before = Date.now();
    const rows = await query.collect();
    expect(rows).toHaveLength(1);
    expect(rows[0].now.getTime()).toBeGreaterThanOrEqual(before - 1);
    expect(rows[0].now.getTime()).toBeLessThanOrEqual(Date.now() + 1);
  }
});

test("the machine's zone and locale change nothing", () => {
  const query = `SELECT date_format(at, 'EEEE d MMMM y, h a, zzzz') AS text, hour(at) AS hour, at,
      to_date('1 APRIL 2024', 'd MMMM y') AS day, from_utc_timestamp(at, 'America/St_Johns') AS moved
    FROM VALUES (TIMESTAMP '2024-02-29 23:30:00') AS t(at)`;
  const script = `
    const { sql } = await import("flintset");
    const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    console.log(JSON.stringify([locale, timeZone, ...(await sql(process.argv[1]).collect())]));`;
  const env = { ...process.env, TZ: "Pacific/Chatham", LANG: "ar_EG.UTF-8", LC_ALL: "ar_EG.UTF-8" };
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script, query], {
    env,
    encoding: "utf8",
  });
  expect(JSON.parse(output)).toEqual([
    "ar-EG",
    "Pacific/Chatham",
    {
      text: "Thursday 29 February 2024, 11 PM, Coordinated Universal Time",
      hour: 23,
      at: "2024-02-29T23:30:00.000Z",
      day: "2024-04-01",
      moved: "2024-02-29T20:00:00.000Z",
    },
  ]);
});
