SELECT CAST(a AS ARRAY<STRING>) AS texts, CAST(a AS ARRAY<DECIMAL(30, 1)>) AS decimals, try_cast(a AS ARRAY<TINYINT>) AS small, CAST(a AS STRING) AS text
FROM VALUES (array(1, NULL, 300)), (array()), (NULL) AS t(a);

SELECT CAST(a AS ARRAY<ARRAY<DOUBLE>>) AS doubles, CAST(a AS ARRAY<STRING>) AS texts, CAST(a AS STRING) AS text
FROM VALUES (array(array('1', NULL), NULL, array(), array('2e3'))) AS t(a);

SELECT CAST(m AS MAP<STRING, STRING>) AS texts, try_cast(m AS MAP<BIGINT, INT>) AS numbers, CAST(m AS STRING) AS text
FROM VALUES (map(1, '2', 3, 'é', 4, NULL)), (map()), (NULL) AS t(m);

SELECT CAST(s AS STRUCT<x: STRING, y: ARRAY<BIGINT>>) AS renamed, try_cast(s AS STRUCT<x: TINYINT, y: STRING>) AS small, CAST(s AS STRING) AS text
FROM VALUES (named_struct('a', 300, 'b', array(1))), (named_struct('a', NULL, 'b', NULL)), (NULL) AS t(s);

SELECT CAST(struct(d, ts, m, f, b, i, y) AS STRING) AS text
FROM VALUES (DATE'2024-02-29', TIMESTAMP'2024-02-29 01:02:03.5', 0.00000001, 1e7F, X'41', INTERVAL 1 DAY, true) AS t(d, ts, m, f, b, i, y);

SELECT try_cast(a AS ARRAY<DATE>) AS dates, CAST(n AS ARRAY<DECIMAL(3, 1)>) AS decimals, CAST(array(NULL) AS ARRAY<INT>) AS nulls
FROM VALUES (array('2024-02-29', '2023-02-29'), array(1.25D, double('NaN'))) AS t(a, n);

SELECT CAST(a AS ARRAY<INT>) FROM VALUES (array('1', 'x')) AS t(a);
SELECT CAST(a AS INT) FROM VALUES (array(1)) AS t(a);
SELECT CAST(a AS ARRAY<INT>) FROM VALUES ('[1]') AS t(a);
SELECT CAST(a AS ARRAY<DATE>) FROM VALUES (array(1)) AS t(a);
SELECT CAST(s AS STRUCT<x: INT>) FROM VALUES (named_struct('a', 1, 'b', 2)) AS t(s);
