SELECT x, try_cast(x AS TINYINT) AS y, try_cast(x AS SMALLINT) AS s, try_cast(x AS INT) AS i, CAST(x AS FLOAT) AS f, CAST(x AS DOUBLE) AS d, CAST(x AS BOOLEAN) AS b,
  try_cast(x AS DECIMAL(5, 2)) AS narrow, CAST(x AS DECIMAL(38, 10)) AS wide, CAST(x AS STRING) AS text
FROM VALUES (0L), (127L), (128L), (-128L), (-129L), (999L), (1000L), (32768L), (2147483647L), (2147483648L), (-2147483648L), (16777217L), (9007199254740993L),
  (1152921573326323713L), (9223372036854775807L), (-9223372036854775808L), (NULL) AS t(x);

SELECT x, try_cast(x AS TINYINT) AS y, try_cast(x AS INT) AS i, try_cast(x AS BIGINT) AS l, CAST(x AS FLOAT) AS f, CAST(x AS BOOLEAN) AS b,
  try_cast(x AS DECIMAL(5, 2)) AS narrow, try_cast(x AS DECIMAL(38, 18)) AS wide, try_cast(x AS DECIMAL(38, 0)) AS whole
FROM VALUES (0D), (-0.0D), (-0.9D), (0.1D), (1.005D), (2.675D), (-0.005D), (127.9D), (-128.9D), (999.995D), (2147483647.5D), (-2147483649D), (9.223372036854775807e18D),
  (-9.223372036854775808e18D), (1e19D), (1e23D), (1e-20D), (1e300D), (double('NaN')), (double('Infinity')), (NULL) AS t(x);

SELECT x, try_cast(x AS TINYINT) AS y, try_cast(x AS INT) AS i, try_cast(x AS BIGINT) AS l, string(CAST(x AS FLOAT)) AS f, string(CAST(x AS DOUBLE)) AS d, CAST(x AS BOOLEAN) AS b,
  try_cast(x AS DECIMAL(5, 2)) AS narrow, try_cast(x AS DECIMAL(38, 20)) AS wide, CAST(x AS STRING) AS text
FROM VALUES (0.0), (-0.5), (0.005), (-0.005), (127.999), (999.995), (0.0000000001), (16777217.0000000001), (9223372036854775807.9), (9223372036854775808.0), (NULL) AS t(x);

SELECT CAST(b AS TINYINT) AS y, CAST(b AS INT) AS i, CAST(b AS BIGINT) AS l, CAST(b AS FLOAT) AS f, CAST(b AS DECIMAL(2, 1)) AS d, try_cast(b AS DECIMAL(1, 1)) AS small, CAST(b AS STRING) AS text
FROM VALUES (true), (false), (NULL) AS t(b);

SELECT string(CAST(f AS DOUBLE)) AS d, CAST(f AS DECIMAL(38, 18)) AS m, try_cast(f AS INT) AS i FROM VALUES (0.1F), (2147483647F), (float('NaN')), (NULL) AS t(f);

SELECT boolean(a), tinyint(a), smallint(a), int(a), bigint(a), float(a), double(a), decimal(a), string(a), timestamp(a), binary(string(a)), date(timestamp(a)), CAST(a AS INT), CAST(a + 1 AS INT), try_cast(a + 1 AS INT)
FROM VALUES (2.5) AS t(a);

SELECT CAST(x AS INT) AS i, CAST(x AS BIGINT) AS l, CAST(x AS DOUBLE) AS d, CAST(x AS DECIMAL(12, 1)) AS m, try_cast(x AS TINYINT) AS y
FROM VALUES (TIMESTAMP'1969-12-31 23:59:58.55'), (TIMESTAMP'2024-02-29 12:00:00'), (NULL) AS t(x);

SELECT CAST(x AS TINYINT) FROM VALUES (128) AS t(x);
SELECT CAST(x AS INT) FROM VALUES (2147483648L) AS t(x);
SELECT CAST(x AS INT) FROM VALUES (double('NaN')) AS t(x);
SELECT CAST(x AS BIGINT) FROM VALUES (1e19D) AS t(x);
SELECT CAST(x AS LONG) FROM VALUES (1e19D) AS t(x);
SELECT CAST(x AS SMALLINT) FROM VALUES (32768.5) AS t(x);
SELECT CAST(x AS DECIMAL(3, 1)) FROM VALUES (99.95) AS t(x);
SELECT CAST(x AS DECIMAL(3, 1)) FROM VALUES (100) AS t(x);
SELECT CAST(x AS DECIMAL(3, 1)) FROM VALUES (100D) AS t(x);
SELECT CAST(x AS BINARY) FROM VALUES (1) AS t(x);
SELECT CAST(x AS DATE) FROM VALUES (1) AS t(x);
SELECT CAST(x AS INT) FROM VALUES (X'01') AS t(x);
SELECT CAST(x AS TIMESTAMP) FROM VALUES (true) AS t(x);

-- differs: a Long is a JavaScript number, which cannot hold the value
-- expect: ! LONG_PRECISION_LOSS
SELECT try_cast(x AS LONG) FROM VALUES (9007199254740993L) AS t(x);

-- differs: a cast of a column that is not nullable is not nullable, and that is enforced
-- expect: ! NOT_NULL_ASSERT_VIOLATION
SELECT CAST(x * x AS DECIMAL(5, 2)) FROM VALUES (1e300D) AS t(x);

-- differs: Spark lets the microseconds wrap around, and gives an unrelated time
-- expect: [null]
SELECT try_cast(x AS TIMESTAMP) FROM VALUES (-123456789012345.678901234) AS t(x);

-- NaN is null as a decimal, whatever is done with the result.
CREATE OR REPLACE TEMP VIEW odd AS SELECT x, CAST(x AS DECIMAL(5, 2)) AS m FROM VALUES (1D), (double('NaN')), (NULL) AS t(x);
SELECT x, m IS NULL AS missing, coalesce(m, 9) AS filled, m + 1 AS next FROM odd;
SELECT x FROM odd WHERE m IS NOT NULL;
SELECT x, m FROM odd WHERE x IS NOT NULL;
SELECT count(m) AS present FROM odd WHERE x > 0;
