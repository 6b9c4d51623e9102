SELECT a, CASE WHEN a > 1 THEN 'big' WHEN a > 0 THEN 'é' END, CASE a WHEN 1 THEN 1.5 WHEN NULL THEN 2 ELSE 3L END, if(a > 0, a, NULL), if(a > 0, 1F, 2), CASE WHEN a = 0 THEN 0 ELSE 6 div a END
FROM VALUES (0), (1), (2), (NULL) AS t(a);

SELECT coalesce(a, b), coalesce(a, b, 0.5), coalesce(NULL, a), coalesce(NULL, NULL), ifnull(a, 9L), nvl(a, b), nvl2(a, b, -1), nullif(a, b), nullif(a, 1.0), nullif(a, NULL), coalesce(a, '7')
FROM VALUES (1, 1), (1, 2), (NULL, 2), (1, NULL), (NULL, NULL) AS t(a, b);

SELECT nullif(x, 0D) AS zero, nullif(x, double('NaN')) AS nan, CASE x WHEN double('NaN') THEN 'nan' WHEN 0 THEN 'zero' END AS name FROM VALUES (-0.0D), (double('NaN')), (1D) AS t(x);

SELECT coalesce(a, array(0.5)) AS list, if(a IS NULL, named_struct('x', 1), named_struct('x', 2.5)) AS struct, coalesce(m, map('k', 1L)) AS map, coalesce(d, TIMESTAMP'2024-01-01 01:00:00') AS instant
FROM VALUES (array(1, NULL), map('a', 1), DATE'2020-01-01'), (NULL, NULL, NULL) AS t(a, m, d);

-- What is not chosen is not evaluated, even when it is a constant.
SELECT coalesce(a, 1 div 0) AS first, if(a > 0, a, CAST('x' AS INT)) AS chosen, CASE WHEN a > 0 THEN 1 WHEN 1 / 0 > 1 THEN 2 END AS early, nvl2(a, 1, 1 % 0) AS present FROM VALUES (1) AS t(a);

SELECT if(a > 0, 1 div 0, 1) FROM VALUES (1) AS t(a);
SELECT coalesce(a, true) FROM VALUES (1) AS t(a);
SELECT CASE WHEN a THEN 1 END FROM VALUES (1) AS t(a);
SELECT if(true, a, DATE'2024-01-01') FROM VALUES (1) AS t(a);
