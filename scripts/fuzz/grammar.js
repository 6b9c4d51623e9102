// How each kind of expression can be written. `{kind}` is a hole, and `{T}` is a hole of the kind that is being made.
const lines = (text) => text.trim().split(/\s*[;\n]\s*/);
const each = (names, template) => names.split(" ").map((name) => template.replaceAll("@", name));

/** Kinds that stand for any of several. */
export const UNIONS = {
  integer: ["small", "small", "big"],
  exact: ["small", "big", "decimal"],
  number: ["small", "big", "floating", "decimal"],
  time: ["date", "timestamp"],
  any: ["boolean", "small", "big", "floating", "decimal", "string", "date", "timestamp"],
};

/** Arguments that must be constants, or whose size must stay modest. */
export const CHOICES = {
  places: ["0", "1", "2", "5", "-1", "-2", "20", "-10"],
  count: ["0", "1", "2", "3", "-1", "-2", "7", "j", "j"],
  compare: ["=", "<>", "<", "<=", ">", ">=", "<=>", "IS DISTINCT FROM"],
  cast: ["CAST", "try_cast", "try_cast"],
  smallType: ["TINYINT", "SMALLINT", "INT", "INT"],
  decimalType: each("3,1 10,0 10,2 18,9 20,4 38,0 38,10 38,30", "DECIMAL(@)"),
  like: each("% _ a% %a %😄% _😄% a_c __ %b%", "'@'"),
  regex: each("a ^a.*c$ . [a-c]+ \\\\s+ (?i)x 😄+ \\\\p{L}", "'@'"),
  dateUnit: each("year quarter month week", "'@'"),
  timeUnit: each("year quarter month week day hour minute second millisecond", "'@'"),
  pattern: ["'yyyy-MM-dd'", "'d/M/yy HH:mm:ss.SSS'", "'EEE MMM D'", "'QQQ h a'"],
  interval: each("DAY MONTH YEAR HOUR", "INTERVAL 1 @").concat(
    "INTERVAL -13 MONTH",
    "INTERVAL '1 02:03:04.5' DAY TO SECOND",
  ),
};

const CONDITIONALS = lines(`
  CASE WHEN {boolean} THEN {T} ELSE {T} END; CASE WHEN {boolean} THEN {T} WHEN {boolean} THEN {T} END
  CASE {number} WHEN {number} THEN {T} ELSE {T} END; if({boolean}, {T}, {T}); if({boolean}, NULL, {T})
  coalesce({T}, {T}); nvl({T}, {T}); nvl2({any}, {T}, {T}); nullif({T}, {T}); greatest({T}, {T}); least({T}, {T}, {T})
`);

/** Arithmetic of one kind with another that it absorbs, on either side. */
const arithmetic = (other) => [
  ...each("+ - * %", `({T} @ {${other}})`),
  ...each("+ - * %", `({${other}} @ {T})`),
  ...each("try_add try_subtract try_multiply try_mod pmod", `@({T}, {${other}})`),
  ...lines(`(- {T}); abs({T}); round({T}, {places}); bround({T}, {places}); round({T}); coalesce({${other}}, {T})`),
];

const bitwise = (other) => [
  ...each("& | ^", `({T} @ {${other}})`),
  ...each("shiftleft shiftright shiftrightunsigned", "@({T}, {small})"),
  "(~ {T})",
];

const RULES = {
  boolean: [
    ...each("number number number string time boolean", "({@} {compare} {@})"),
    ...each("number string date", "({@} IN ({@}, {@}, {@}))"),
    ...each("number string time", "({@} BETWEEN {@} AND {@})"),
    ...each("contains startswith endswith", "@({string}, {string})"),
    ...lines(`
      ({T} AND {T}); ({T} OR {T}); ({T} AND {T}); ({T} OR {T}); (NOT {T}); ({any} IS NULL); ({any} IS NOT NULL)
      ({number} NOT IN (0, 1, 2, 3, 5, 7, 10, 25, 100, -1)); ({number} IN (1, NULL)); ({numeral} {compare} {number})
      isnan({floating}); {cast}({number} AS BOOLEAN); {cast}({numeral} AS BOOLEAN)
      ({string} LIKE {like}); ({string} ILIKE {like}); ({string} RLIKE {regex})
    `),
  ],
  small: [
    ...arithmetic("small"),
    ...bitwise("small"),
    ...each("number number numeral boolean", "{cast}({@} AS {smallType})"),
    ...each("year quarter month day dayofweek dayofyear weekofyear", "@({date})"),
    ...each("hour minute second", "@({timestamp})"),
    ...lines(`
      bit_count({integer}); datediff({date}, {date}); length({string}); instr({string}, {string})
      locate({string}, {string}, {count}); levenshtein({string}, {string}); hash({any})
    `),
  ],
  big: [
    ...arithmetic("integer"),
    ...bitwise("integer"),
    ...each("number number numeral timestamp", "{cast}({@} AS BIGINT)"),
    ...lines(`
      ({exact} div {exact}); ({integer} div {integer}); floor({floating}); ceil({floating}); ceil({integer})
      ({numeral} + {integer}); {cast}({small} AS LONG); unix_timestamp({timestamp})
    `),
  ],
  floating: [
    ...arithmetic("number"),
    ...each("FLOAT DOUBLE", "CAST({number} AS @)"),
    ...each("FLOAT DOUBLE", "{cast}({numeral} AS @)"),
    ...each("sqrt signum rint degrees radians", "@({number})"),
    ...lines(`
      ({T} / {number}); ({integer} / {integer}); try_divide({number}, {T}); nanvl({T}, {T}); ({numeral} * {T})
      months_between({time}, {time})
    `),
  ],
  decimal: [
    ...arithmetic("exact"),
    ...each("number number floating numeral", "{cast}({@} AS {decimalType})"),
    ...lines(`
      ({T} / {exact}); ({exact} / {T}); try_divide({T}, {exact}); floor({T}); ceil({T})
      floor({number}, {places}); ceil({number}, {places})
    `),
  ],
  string: [
    ...each("any any number number", "CAST({@} AS STRING)"),
    ...each("upper lower initcap trim ltrim rtrim reverse hex base64 md5", "@({T})"),
    ...each("left right repeat substring", "@({T}, {count})"),
    ...each("lpad rpad", "@({T}, {count}, {T})"),
    ...each("replace translate concat_ws", "@({T}, {T}, {T})"),
    ...lines(`
      concat({T}, {T}); ({T} || {any}); substring({T}, {small}, {small}); substring_index({T}, {T}, {count})
      split_part({T}, {T}, {count}); trim(BOTH {T} FROM {T}); regexp_replace({T}, {regex}, '<$0>')
      regexp_extract({T}, {regex}, 0); date_format({time}, {pattern})
    `),
  ],
  numeral: ["CAST({number} AS STRING)", "concat({T}, {T})"],
  // Text that is cast to a time always involves a column: Spark evaluates a constant one while planning, in any branch.
  date: lines(`
    date_add({T}, {count}); date_sub({T}, {count}); ({T} + {count}); add_months({T}, {count}); last_day({T})
    trunc({T}, {dateUnit}); CAST({timestamp} AS DATE); {cast}(CAST(if(b, {time}, dt) AS STRING) AS DATE)
    make_date(2024, {count}, {count})
  `),
  timestamp: lines(`
    ({T} + {interval}); ({T} - {interval}); date_trunc({timeUnit}, {time}); CAST({date} AS TIMESTAMP); CAST({small} AS TIMESTAMP)
    {cast}(CAST(if(b, {time}, ts) AS STRING) AS TIMESTAMP)
    from_utc_timestamp({T}, 'Europe/London'); to_utc_timestamp({T}, 'Asia/Kolkata')
  `),
};

export function templatesFor(kind) {
  return kind === "numeral" ? RULES.numeral : [...RULES[kind], ...RULES[kind], ...CONDITIONALS];
}

/**
 * Functions whose last bits neither Java nor JavaScript pins down. They are only ever outermost, so that such a
 * difference stays one and is not magnified by what is done to it next.
 */
export const TRANSCENDENTAL = [
  ...each("sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh", "@({number})"),
  ...each("exp expm1 ln log10 log2 log1p cbrt", "@({number})"),
  ...each("pow log atan2 hypot", "@({number}, {number})"),
];
