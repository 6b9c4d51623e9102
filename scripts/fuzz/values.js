const words = (text) => text.trim().split(/\s+/);
const quoted = (texts) => texts.map((text) => `'${text}'`);

/** Awkward values of each kind, as SQL. Ordinary ones come twice as often as a limit, so that most rows get an answer. */
const INTEGERS = words("0 1 -1 2 3 -3 5 7 -7 10 25 -25 100");
const FRACTIONS = words("0 0.1 0.5 -0.5 1 -1 1.5 2.5 -2.5 2.675 0.005 3 -7.25 99.995 100");
const SPECIAL = words("-0.0 -0.0 NaN NaN Infinity -Infinity");

const TEXTS = [
  ...["", "", " ", "a", "A", "ab", "abc", " a b ", "aXbXc", "hello wORLD", "%", "_", "a,b,,c"],
  ...["é", "É", "ß", "İ", "ǆ", "日本語", "～", "😄", "😄a", "a😄b😄", "𐐀𐐨", "e\u0301"],
];
const NUMBER_TEXTS = [
  ...words("0 -0 1 -1 +7 007 12 128 1.5 -2.50 .5 1. 1e2 1E-3 2147483648 9223372036854775807 1d NaN -inf true f x"),
  ...["", " 3 "],
];
const DATES = words(`
  1970-01-01 1969-12-31 2000-02-29 2024-02-29 2023-01-31 2023-12-31 2021-01-03 1900-03-01 1582-10-10 0001-01-01 9999-12-31
`);
const TIMESTAMPS = [
  ...["1970-01-01 00:00:00", "1969-12-31 23:59:59.999999", "1960-02-11 00:01:02.123", "2024-02-29 12:30:45.5"],
  ...["2023-03-26 01:30:00", "2038-01-19 03:14:08", "0001-01-01 00:00:00", "9999-12-31 23:59:59.999999"],
];

const suffixed = (suffix, limits) => [...INTEGERS, ...words(limits)].map((text) => `${text}${suffix}`);
const cast = (type, texts) => texts.map((text) => `CAST('${text}' AS ${type})`);
const decimals = (type, limits) => cast(`DECIMAL(${type})`, [...FRACTIONS, ...words(limits)]);

/** The columns of a table: each has a name, the kind of expression that it is, and the values that it draws from. */
export const COLUMNS = [
  { name: "b", kind: "boolean", values: ["true", "false"] },
  { name: "y", kind: "small", values: suffixed("Y", "127 -128 64") },
  { name: "h", kind: "small", values: suffixed("S", "32767 -32768 182") },
  { name: "i", kind: "small", values: suffixed("", "2147483647 -2147483648 46341 16777217") },
  { name: "j", kind: "small", values: suffixed("", "31 32 64") },
  { name: "k", kind: "big", values: cast("LONG", suffixed("", "2147483648 -4294967297 1000000000000")) },
  {
    name: "l",
    kind: "big",
    values: cast("BIGINT", suffixed("", "9223372036854775807 -9223372036854775808 9007199254740993 3037000500")),
  },
  { name: "f", kind: "floating", values: cast("FLOAT", [...FRACTIONS, ...SPECIAL, "3.4028235e38", "1.4e-45"]) },
  { name: "d", kind: "floating", values: cast("DOUBLE", [...FRACTIONS, ...SPECIAL]) },
  {
    name: "x",
    kind: "floating",
    values: cast("DOUBLE", [...FRACTIONS, ...words("1.7976931348623157e308 4.9e-324 1e7 1e-4 2147483647.5 1e19 -0.0")]),
  },
  { name: "m", kind: "decimal", values: decimals("5, 2", "999.99 -999.99 0.01") },
  { name: "n", kind: "decimal", values: decimals("18, 6", "999999999999.999999 -0.000001 9007199254.740993") },
  {
    name: "w",
    kind: "decimal",
    values: decimals("38, 18", `${"9".repeat(20)}.${"9".repeat(18)} 1e-18 -9.223372036854775808`),
  },
  { name: "z", kind: "decimal", values: decimals("38, 0", `${"9".repeat(38)} -9223372036854775809`) },
  { name: "s", kind: "string", values: quoted(TEXTS) },
  { name: "u", kind: "string", values: quoted(TEXTS) },
  { name: "v", kind: "numeral", values: quoted(NUMBER_TEXTS) },
  { name: "dt", kind: "date", values: DATES.map((text) => `DATE'${text}'`) },
  { name: "ts", kind: "timestamp", values: TIMESTAMPS.map((text) => `TIMESTAMP'${text}'`) },
];

/** Literals that no column's values spell. */
export const LITERALS = {
  big: suffixed("L", "9223372036854775807"),
  floating: FRACTIONS.flatMap((text) => [`${text}D`, `${text}F`]),
  decimal: words("0.0 0.1 1.0 -1.5 2.50 0.001 12345.678"),
};
