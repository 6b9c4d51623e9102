SELECT s, try_cast(s AS TINYINT) AS y, try_cast(s AS INT) AS i, try_cast(s AS BIGINT) AS l, string(try_cast(s AS FLOAT)) AS f, string(try_cast(s AS DOUBLE)) AS d,
  try_cast(s AS DECIMAL(10, 2)) AS m, try_cast(s AS DECIMAL(38, 0)) AS wide, try_cast(s AS BOOLEAN) AS b
FROM VALUES (''), (' '), ('0'), ('-0'), ('+1'), (' 1 '), ('\t1\n'), ('1\u007F'), ('1\u00A0'), ('007'), ('128'), ('-128'), ('2147483648'), ('9007199254740993'),
  ('9223372036854775807'), ('9223372036854775808'), ('-9223372036854775808'), ('1.'), ('.5'), ('.'), ('-'), ('1.0'), ('1.005'), ('-0.005'), ('99999999.995'), ('1e2'), ('1E-2'), ('1e'), ('e1'),
  ('1e+400'), ('1e-400'), ('0e50'), ('1d'), ('1.5F'), ('1L'), ('0x10'), ('0x1.8p1'), ('1,000'), ('1 1'), ('--1'), ('1.2.3'), ('inf'), ('+Inf'), ('-INFINITY'), ('nan'), ('+NaN'), ('-nan'), ('Infinityd'),
  ('1.00000005960464477539062500001'), ('1.000000059604644775390625'), ('3.4028235677973366e38'), ('0.1234567890123456789'), ('١٢'), ('１'), ('😄'),
  ('true'), (' T '), ('Yes'), ('y'), ('FALSE'), ('no'), ('n'), ('on'), (NULL) AS t(s);

SELECT CAST(x AS STRING) AS text
FROM VALUES (0D), (-0.0D), (1D), (0.001D), (0.00099D), (9999999D), (1e7D), (123456789.125D), (0.1D + 0.2D), (1e21D), (2e23D), (1e23D), (1234567890123456789D), (9.223372036854775807e18D),
  (4.9e-324D), (2.2250738585072014e-308D), (1.7976931348623157e308D), (5.6843418860808015e-14D), (double('NaN')), (double('-Infinity')), (NULL) AS t(x);

SELECT CAST(x AS STRING) AS text
FROM VALUES (0F), (-0.0F), (0.1F), (1e-3F), (1e7F), (16777216F), (123456789F), (2147483647F), (1e10F), (1e20F), (1.4e-45F), (1.17549435e-38F), (3.4028234e38F), (0.33333334F), (NULL) AS t(x);

SELECT CAST(s AS BINARY) AS bytes, CAST(CAST(s AS BINARY) AS STRING) AS back FROM VALUES (''), ('é😄'), (NULL) AS t(s);
SELECT CAST(CAST(x AS STRING) AS BINARY) AS kept FROM VALUES (X'FF80') AS t(x);
SELECT CAST(NULL AS INT), CAST(NULL AS STRING), CAST(NULL AS ARRAY<INT>) AS list, try_cast(NULL AS DATE);

SELECT CAST(s AS INT) FROM VALUES ('1.5') AS t(s);
SELECT CAST(s AS INT) FROM VALUES ('') AS t(s);
SELECT CAST(s AS TINYINT) FROM VALUES ('128') AS t(s);
SELECT CAST(s AS LONG) FROM VALUES ('9223372036854775808') AS t(s);
SELECT CAST(s AS DOUBLE) FROM VALUES ('one') AS t(s);
SELECT CAST(s AS BOOLEAN) FROM VALUES ('2') AS t(s);
SELECT CAST(s AS DECIMAL(5, 2)) FROM VALUES ('NaN') AS t(s);
SELECT CAST(s AS DECIMAL(5, 2)) FROM VALUES ('1000') AS t(s);
SELECT CAST(s AS DECIMAL(5, 2)) FROM VALUES ('1e50') AS t(s);

-- differs: a Long is a JavaScript number, which cannot hold the value
-- expect: ! LONG_PRECISION_LOSS
SELECT CAST(s AS LONG) FROM VALUES ('9007199254740993') AS t(s);

SELECT DISTINCT CAST(s AS BIGINT) AS id FROM VALUES ('9007199254740992'), ('9007199254740993') AS t(s);
