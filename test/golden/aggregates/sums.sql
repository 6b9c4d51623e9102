SELECT k, count(*), count(a), count(a, b), count_if(a > 2), sum(a), avg(a), mean(a), try_sum(a), try_avg(a), sum(b), avg(b)
FROM VALUES (1, 11, 1.5D), (1, NULL, 2D), (1, 2, NULL), (1, 2, -0.25D), (2, NULL, NULL), (3, -2147483648, double('nan')),
  (3, -2147483648, 1D) AS t(k, a, b) GROUP BY k;
SELECT count(*), count(a), count_if(a > 0), sum(a), avg(a), sum(b), avg(b), try_sum(b) FROM VALUES (1, 1.5) AS t(a, b) WHERE a > 1;
SELECT sum(a), avg(a), sum(b), avg(b), sum(c), avg(c), sum(d), sum(NULL), avg(NULL), count(NULL)
FROM VALUES (127Y, 32767S, 0.1F, '1.5'), (127Y, 32767S, 0.2F, '2') AS t(a, b, c, d);
SELECT count(DISTINCT a), count(DISTINCT a, b), sum(DISTINCT a), avg(DISTINCT a), sum(a) FILTER (WHERE b = 'y') AS f,
  avg(a) FILTER (WHERE b = 'z') AS g, count(*) FILTER (WHERE a > 1) AS h
FROM VALUES (1, 'x'), (1, 'y'), (1, 'y'), (4, NULL), (2, 'y') AS t(a, b);
SELECT k, sum(a), avg(a), sum(b), avg(b), sum(c), avg(c)
FROM VALUES (1, 1.25, 999999999999999999BD, 12345678901234567890123456.78), (1, -0.26, 999999999999999999BD, -0.01), (1, 0.01, 1BD, 92233720368547758.08),
  (2, -0.01, -5BD, -92233720368547758.09), (2, -0.01, NULL, -92233720368547758.08), (2, 0.00, 0BD, NULL), (3, NULL, NULL, NULL) AS t(k, a, b, c) GROUP BY k;
SELECT sum(a), sum(-a) AS b, avg(a) FROM (SELECT 999999999999999999BD AS a FROM range(40));
SELECT sum(a), avg(a) FROM VALUES (9223372036854775807), (-9223372036854775807), (9007199254740993) AS t(a);
SELECT sum(a) FROM VALUES (9223372036854775807), (1) AS t(a);
SELECT sum(a) FROM VALUES (9e37BD), (9e37BD) AS t(a);
SELECT avg(a) FROM VALUES (9e37BD), (9e37BD) AS t(a);
SELECT avg(a) FROM VALUES (CAST(9e35BD AS DECIMAL(38, 0))) AS t(a);
SELECT try_sum(a), try_sum(b), try_avg(b), try_sum(c) FROM VALUES (-9223372036854775808, 9e37BD, INTERVAL '2147483647' MONTH), (-1, 9e37BD, INTERVAL '1' MONTH) AS t(a, b, c);
SELECT sum(a), avg(a), sum(b), avg(b) FROM VALUES (INTERVAL '1' MONTH, INTERVAL '1' DAY), (INTERVAL '-4' MONTH, INTERVAL '2' DAY), (NULL, NULL) AS t(a, b);
SELECT sum(a) FROM VALUES (INTERVAL '2147483647' MONTH), (INTERVAL '1' MONTH) AS t(a);
SELECT sum(a) FROM VALUES (true) AS t(a);
