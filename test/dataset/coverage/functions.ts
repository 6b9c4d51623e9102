// Each promised function, in the builder and in SQL. The test compiles this file too, so tsc must accept every line.
import * as F from "flintset";

export const inputSchema = F.schema({
  i: F.t.int,
  j: F.t.int.nullable(),
  x: F.t.double,
  y: F.t.double.nullable(),
  b: F.t.boolean,
  s: F.t.string,
  u: F.t.string.nullable(),
  day: F.t.date,
  at: F.t.timestamp,
  text: F.t.string,
  json: F.t.string,
  list: F.t.array(F.t.int),
  dict: F.t.map(F.t.string, F.t.int),
  point: F.t.struct({ a: F.t.int }),
});

export type Input = F.RowOf<typeof inputSchema>;

export const inputRows: Input[] = [3, 8, 5, 8].map((i, row) => ({
  i,
  j: row === 1 ? null : row + 1,
  x: i / 10 + row / 100,
  y: row === 2 ? null : row * 1.5,
  b: row > 0,
  s: ` ab,Cd ${i} `,
  u: row === 0 ? null : "b",
  day: `2024-0${i}-1${row}`,
  at: new Date(Date.UTC(2023, i, 9, 4, 5, row)),
  text: `2020-0${i}-02 03:04:05`,
  json: `{"a":${i}}`,
  list: [i, 1, i],
  dict: new Map([["k", i]]),
  point: { a: i },
}));

const [i, j, x, y, b, s, u] = [F.col("i"), F.col("j"), F.col("x"), F.col("y"), F.col("b"), F.col("s"), F.col("u")];
const [day, at, text, json] = [F.col("day"), F.col("at"), F.col("text"), F.col("json")];
const [list, dict, point] = [F.col("list"), F.col("dict"), F.col("point")];
const byX = F.Window.orderBy("x");

/** By area, Datasets in which each column's name is the SQL that must give the same values. */
// prettier-ignore
export const areas = {
  logic: (ds: F.Dataset<Input>) => ds.select(() => ({
    "i = j": i.eq(j), "i == j": i.equalTo(j), "i != j": i.notEqual(j), "i < 5": i.lt(5), "i <= 5": i.leq(5), "i > 5": i.gt(5), "i >= 5": i.geq(5),
    "i <=> j": i.eqNullSafe(j), "i IS NOT DISTINCT FROM j": i.eqNullSafe(j), "i IS DISTINCT FROM j": F.not(i.eqNullSafe(j)),
    "b AND i > 5": b.and(i.gt(5)), "b OR i > 5": b.or(i.gt(5)), "NOT b": F.not(b), "i IN (3, 5)": i.isin(3, 5), "i IN (3, 8)": i.isin([3, 8]),
    "i BETWEEN 4 AND 6": i.between(4, 6), "j IS NULL": j.isNull(), "j IS NOT NULL": j.isNotNull(), "isnan(x)": F.isnan(x), "isnan(y)": y.isNaN(),
    "CASE WHEN b THEN 1 WHEN i > 3 THEN 2 ELSE 3 END": F.when(b, 1).when(i.gt(3), 2).otherwise(3), "if(b, i, j)": F.when(b, i).otherwise(j),
    "cast(i AS STRING)": i.cast("string"), "try_cast(s AS INT)": s.tryCast("int"),
  })),
  numbers: (ds: F.Dataset<Input>) => ds.select(() => ({
    "i + j": i.plus(j), "i - j": i.minus(j), "i * x": i.times(x), "i * j": i.multiply(j), "i / j": i.divide(j), "i % j": i.mod(j), "i div j": F.div(i, j),
    "abs(i)": F.abs(i), "pow(x, 2)": F.pow(x, 2), "sqrt(x)": F.sqrt(x), "exp(x)": F.exp(x), "ln(x)": F.ln(x), "log(x)": F.log(x), "log(2, x)": F.log(2, x),
    "log10(x)": F.log10(x), "log2(x)": F.log2(x), "sin(x)": F.sin(x), "cos(x)": F.cos(x), "tan(x)": F.tan(x), "asin(x)": F.asin(x), "acos(x)": F.acos(x),
    "atan(x)": F.atan(x), "atan2(x, y)": F.atan2(x, y), "round(x, 1)": F.round(x, 1), "bround(x)": F.bround(x), "floor(x)": F.floor(x), "ceil(x)": F.ceil(x),
    "sign(x)": F.sign(x), "pmod(i, 3)": F.pmod(i, 3), "greatest(i, j)": F.greatest(i, j), "least(i, j, 2)": F.least(i, j, 2),
    "i & j": i.bitwiseAND(j), "i | j": i.bitwiseOR(j), "i ^ j": i.bitwiseXOR(j), "~i": F.bitwiseNot(i), "shiftleft(i, 2)": F.shiftleft(i, 2),
    "rand(1)": F.rand(1), "randn(1)": F.randn(1), "monotonically_increasing_id()": F.monotonicallyIncreasingId(), "spark_partition_id()": F.sparkPartitionId(),
    "try_add(i, j)": F.tryAdd(i, j), "try_subtract(i, j)": F.trySubtract(i, j), "try_multiply(i, j)": F.tryMultiply(i, j), "try_divide(x, y)": F.tryDivide(x, y),
  })),
  strings: (ds: F.Dataset<Input>) => ds.select(() => ({
    "initcap(s)": F.initcap(s), "lower(s)": F.lower(s), "upper(s)": F.upper(s), "trim(s)": F.trim(s), "ltrim(s)": F.ltrim(s), "rtrim(s)": F.rtrim(s),
    "lpad(u, 3, '*')": F.lpad(u, 3, "*"), "rpad(u, 3, '*')": F.rpad(u, 3, "*"), "length(s)": F.length(s), "substring(s, 2, 3)": F.substring(s, 2, 3), "substr(s, 2, 3)": s.substr(2, 3),
    "substring_index(s, ',', 1)": F.substringIndex(s, ",", 1), "left(s, 2)": F.left(s, 2), "right(s, 2)": F.right(s, 2), "concat(s, u)": F.concat(s, u),
    "concat_ws('-', s, u)": F.concatWs("-", s, u), "replace(s, 'a', 'z')": F.replace(s, "a", "z"), "repeat(u, 2)": F.repeat(u, 2), "reverse(s)": F.reverse(s),
    "translate(s, 'ab', '12')": F.translate(s, "ab", "12"), "contains(s, '8')": s.contains("8"), "startswith(s, ' a')": s.startsWith(" a"), "endswith(s, '8 ')": s.endsWith("8 "),
    "instr(s, 'C')": F.instr(s, "C"), "locate('C', s)": F.locate("C", s), "s LIKE '%8_'": s.like("%8_"), "s ILIKE '%cd%'": s.ilike("%cd%"), "s RLIKE '[35]'": s.rlike("[35]"),
    "regexp_replace(s, '[a-z]', '#')": F.regexpReplace(s, "[a-z]", "#"), "regexp_extract(s, '([0-9])', 1)": F.regexpExtract(s, "([0-9])", 1),
    "regexp_extract_all(s, '([a-z])', 1)": F.regexpExtractAll(s, "([a-z])", 1), "split(s, ',')": F.split(s, ","), "split_part(s, ',', 2)": F.splitPart(s, ",", 2),
    "format_number(x, 1)": F.formatNumber(x, 1), "levenshtein(s, u)": F.levenshtein(s, u), "base64(s)": F.base64(s), "hex(i)": F.hex(i), "md5(s)": F.md5(s),
    "sha2(s, 256)": F.sha2(s, 256), "hash(i, s)": F.hash(i, s),
  })),
  time: (ds: F.Dataset<Input>) => ds.select(() => ({
    "current_date() > day": F.currentDate().gt(day), "current_timestamp() > at": F.currentTimestamp().gt(at), "date_add(day, 5)": F.dateAdd(day, 5), "date_sub(day, i)": F.dateSub(day, i),
    "datediff(day, at)": F.datediff(day, at), "months_between(day, at)": F.monthsBetween(day, at), "add_months(day, 1)": F.addMonths(day, 1), "last_day(day)": F.lastDay(day),
    "to_date(text)": F.toDate(text), "to_timestamp(text, 'yyyy-dd-MM HH:mm:ss')": F.toTimestamp(text, "yyyy-dd-MM HH:mm:ss"), "try_to_date(s)": F.tryToDate(s), "try_to_timestamp(text)": F.tryToTimestamp(text),
    "date_format(at, 'MMM y')": F.dateFormat(at, "MMM y"), "date_trunc('hour', at)": F.dateTrunc("hour", at), "trunc(day, 'month')": F.trunc(day, "month"), "extract(YEAR FROM at)": F.extract("YEAR", at),
    "year(day)": F.year(day), "quarter(day)": F.quarter(day), "month(day)": F.month(day), "day(day)": F.day(day), "dayofmonth(day)": F.dayofmonth(day), "hour(at)": F.hour(at), "minute(at)": F.minute(at), "second(at)": F.second(at),
    "dayofweek(day)": F.dayofweek(day), "weekofyear(day)": F.weekofyear(day), "make_date(2020, i, 1)": F.makeDate(2020, i, 1), "unix_timestamp(at)": F.unixTimestamp(at), "from_unixtime(i)": F.fromUnixtime(i),
    "from_utc_timestamp(at, 'Asia/Tokyo')": F.fromUtcTimestamp(at, "Asia/Tokyo"), "to_utc_timestamp(at, 'Asia/Tokyo')": F.toUtcTimestamp(at, "Asia/Tokyo"),
    "at + INTERVAL 1 DAY": at.plus(F.expr("INTERVAL 1 DAY")), "day > '2024-06-01'": day.gt("2024-06-01"), "at > '2023-07-01'": at.gt(new Date("2023-07-01")),
  })),
  nulls: (ds: F.Dataset<Input>) => ds.select(() => ({
    "coalesce(j, i)": F.coalesce(j, i), "ifnull(u, 'z')": F.ifnull(u, "z"), "nullif(i, 8)": F.nullif(i, 8), "nvl(j, 0)": F.nvl(j, 0), "nvl2(j, s, u)": F.nvl2(j, s, u), "nanvl(y, x)": F.nanvl(y, x),
  })),
  nested: (ds: F.Dataset<Input>) => ds.select(() => ({
    "struct(i, s)": F.struct(i, s), "(i, s)": F.struct(i, s), "named_struct('n', i)": F.namedStruct("n", i), "point.a": point.getField("a"), "array(i, j)": F.array(i, j), "list[0]": list.getItem(0),
    "element_at(list, -1)": F.elementAt(list, -1), "size(list)": F.size(list), "array_contains(list, 8)": F.arrayContains(list, 8), "array_distinct(list)": F.arrayDistinct(list),
    "array_join(split(s, ','), '+')": F.arrayJoin(F.split(s, ","), "+"), "sort_array(list, false)": F.sortArray(list, false), "slice(list, 1, 2)": F.slice(list, 1, 2),
    "flatten(array(list, list))": F.flatten(F.array(list, list)), "sequence(1, i)": F.sequence(1, i), "transform(list, v -> v + i)": F.transform(list, (v) => v.plus(i)),
    "filter(list, v -> v > 1)": F.filter(list, (v) => v.gt(1)), "exists(list, v -> v > 5)": F.exists(list, (v) => v.gt(5)), "aggregate(list, 0, (a, v) -> a + v)": F.aggregate(list, 0, (a, v) => a.plus(v)),
    "map(s, i)": F.map(s, i), "map('k', j)": F.createMap("k", j), "dict['k']": dict.getItem("k"), "map_keys(dict)": F.mapKeys(dict), "map_values(dict)": F.mapValues(dict), "map_entries(dict)": F.mapEntries(dict),
  })),
  explode: (ds: F.Dataset<Input>) => ds.select(() => ({ "explode(list)": F.explode(list) })),
  explodeOuter: (ds: F.Dataset<Input>) => ds.select(() => ({ "explode_outer(list)": F.explodeOuter(list) })),
  json: (ds: F.Dataset<Input>) => ds.select(() => ({
    "get_json_object(json, '$.a')": F.getJsonObject(json, "$.a"), "json_tuple(json, 'a')": F.jsonTuple(json, "a"), "to_json(point)": F.toJson(point), "from_json(json, 'a INT')": F.fromJson(json, "a INT"),
  })),
  aggregates: (ds: F.Dataset<Input>) => ds.agg(() => ({
    "count(*)": F.count(), "count(1)": F.count("*"), "count(j)": F.count(j), "count_if(b)": F.countIf(b), "sum(i)": F.sum(i), "avg(x)": F.avg(x), "mean(x)": F.mean(x), "min(s)": F.min(s), "max(day)": F.max(day),
    "min_by(s, x)": F.minBy(s, x), "max_by(s, x)": F.maxBy(s, x), "first(u)": F.first(u), "first(u, true)": F.first(u, true), "last(i)": F.last(i), "stddev(x)": F.stddev(x), "stddev_samp(x)": F.stddevSamp(x), "stddev_pop(x)": F.stddevPop(x),
    "variance(x)": F.variance(x), "var_samp(x)": F.varSamp(x), "var_pop(x)": F.varPop(x), "corr(x, y)": F.corr(x, y), "covar_samp(x, y)": F.covarSamp(x, y), "covar_pop(x, y)": F.covarPop(x, y),
    "median(x)": F.median(x), "mode(i)": F.mode(i), "percentile(x, 0.3)": F.percentile(x, 0.3), "percentile_approx(x, array(0.3, 0.9))": F.percentileApprox(x, [0.3, 0.9]), "approx_count_distinct(i)": F.approxCountDistinct(i),
    "collect_list(j)": F.collectList(j), "collect_set(i)": F.collectSet(i), "bool_and(b)": F.boolAnd(b), "bool_or(b)": F.boolOr(b),
    "count(DISTINCT i)": F.countDistinct(i), "count(DISTINCT i, u)": F.countDistinct(i, u), "sum(DISTINCT i)": F.sumDistinct(i), "sum(i) FILTER (WHERE b)": F.sum(i).filter(b),
  })),
  windows: (ds: F.Dataset<Input>) => ds.select(() => ({
    "row_number() OVER (ORDER BY x)": F.rowNumber().over(byX), "rank() OVER (ORDER BY x)": F.rank().over(byX), "dense_rank() OVER (ORDER BY x)": F.denseRank().over(byX),
    "percent_rank() OVER (ORDER BY x)": F.percentRank().over(byX), "cume_dist() OVER (ORDER BY x)": F.cumeDist().over(byX), "ntile(2) OVER (ORDER BY x)": F.ntile(2).over(byX),
    "lag(i) OVER (ORDER BY x)": F.lag(i).over(byX), "lead(i, 2, 0) OVER (ORDER BY x)": F.lead(i, 2, 0).over(byX), "nth_value(i, 2) OVER (ORDER BY x)": F.nthValue(i, 2).over(byX),
    "sum(i) OVER (ORDER BY x ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)": F.sum(i).over(byX.rowsBetween(-1, F.Window.currentRow)),
    "max(i) OVER (ORDER BY x RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)": F.max(i).over(byX.rangeBetween(F.Window.unboundedPreceding, 0)),
  })),
};
