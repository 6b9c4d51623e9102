CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (1, 1), (2, 20), (3, NULL), (NULL, 3), (NULL, NULL), (4, 0), (4, 0) AS t(a, b);
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 1), (1, 2), (2, NULL), (NULL, 3), (4, 0), (5, 5), (5, 5) AS t(c, d);
CREATE TEMP VIEW nothing AS SELECT * FROM r WHERE d > 100;

-- Uncorrelated
SELECT (SELECT 1), (SELECT max(c) FROM r), (SELECT c FROM nothing), (SELECT count(*) FROM nothing), (SELECT (SELECT 'é')) AS e;
SELECT a, a + (SELECT d FROM r WHERE c = 4) AS x, (SELECT d FROM r WHERE c = 2) AS y, (SELECT array(c, d) FROM r WHERE d = 3) AS z FROM l;
SELECT * FROM l WHERE b > (SELECT avg(b) FROM l);
SELECT * FROM nothing WHERE c = (SELECT max(c) FROM r);
SELECT a, sum(b) AS s FROM l GROUP BY a HAVING sum(b) > (SELECT sum(b) * 0.1 FROM l);
SELECT a, sum(b) / (SELECT sum(b) FROM l) AS share FROM l GROUP BY a;
SELECT a, b FROM l ORDER BY abs(a - (SELECT max(d) FROM r)), b;
SELECT a, (SELECT c FROM r ORDER BY c DESC LIMIT 1) AS x, sum(b + (SELECT min(c) FROM r)) OVER (PARTITION BY a) AS y FROM l;
SELECT ((SELECT 1) UNION (SELECT 1)) AS x, ((SELECT 1) + 1) AS y, (WITH w AS (SELECT 7 AS n) SELECT n FROM w) AS z;
WITH totals AS (SELECT a, sum(b) AS s FROM l GROUP BY a) SELECT * FROM totals WHERE s = (SELECT max(s) FROM totals);
SELECT explode((SELECT array(min(c), max(c)) FROM r));
SELECT (SELECT c FROM r) FROM l;
SELECT (SELECT d FROM r WHERE c = 5);
SELECT (SELECT c, d FROM r);

-- Correlated by equalities
SELECT a, (SELECT max(d) FROM r WHERE c = a), (SELECT sum(d) + 1 FROM r WHERE a = c AND d = b) FROM l;
SELECT a, (SELECT count(*) FROM r WHERE c = a) AS n, (SELECT count(d) + 1 FROM r WHERE c <=> a) AS m, (SELECT coalesce(max(d), -1) FROM r WHERE c = a) AS x FROM l;
SELECT a, (SELECT sort_array(collect_list(d)) FROM r WHERE c = a) AS x, (SELECT count_if(d > 1) FROM r WHERE c = a) AS y, (SELECT count(DISTINCT d) FROM r WHERE c = a + 1) AS z FROM l;
SELECT a, (SELECT count(*) FROM nothing WHERE c = a) AS n, (SELECT d FROM nothing WHERE c = a) AS x FROM l;
SELECT * FROM l WHERE (SELECT count(*) FROM r WHERE c = a) = 0;
SELECT * FROM l WHERE b = (SELECT max(b) FROM l AS other WHERE other.a = l.a);
SELECT * FROM l, r WHERE a = c AND d = (SELECT min(d) FROM r WHERE c = a) AND b > 0;
SELECT a, (SELECT count(*) FROM r WHERE c = a HAVING count(*) < 2) AS x, (SELECT count(*) FROM r WHERE c = a GROUP BY c) AS y FROM l;
SELECT a, (SELECT count(*) FROM r WHERE a > 1) AS x, (SELECT count(*) FROM r WHERE c = a AND b > 1) AS y FROM l;
SELECT a, (SELECT d FROM r WHERE c = a) AS x FROM l WHERE a > 1;
SELECT a, (SELECT d FROM r WHERE c = a) AS x FROM l;
SELECT sum((SELECT max(d) FROM r WHERE c = a)) FROM l;
SELECT a FROM l GROUP BY a HAVING count(*) > (SELECT count(*) FROM r WHERE c = a);
SELECT s, (SELECT max(d) FROM r WHERE c = s.x) AS m FROM VALUES (named_struct('x', 1)), (named_struct('x', 9)), (NULL) AS t(s);

-- Correlated in other ways
SELECT a, (SELECT max(d) FROM r WHERE c < a) AS x, (SELECT count(*) FROM r WHERE c = a OR d = b) AS y, (SELECT count(*) FROM r WHERE a IS NULL OR c > a) AS z FROM l;
SELECT a, (SELECT c + a FROM r WHERE d = 2) AS x, (SELECT a + b) AS y FROM l;
SELECT a, (SELECT d FROM r WHERE c = a ORDER BY d DESC LIMIT 1) AS x, (SELECT c FROM r WHERE c >= a ORDER BY c LIMIT 1 OFFSET 1) AS y FROM l;
SELECT a, (SELECT max(n) FROM (SELECT d, count(*) AS n FROM r WHERE c > a GROUP BY d)) AS x FROM l;
SELECT a, (SELECT sum(n) FROM (SELECT count(*) AS n FROM r WHERE c = a UNION ALL SELECT 100)) AS x FROM l;
SELECT a, (SELECT count(*) FROM r x JOIN r y ON x.c = y.d AND y.c = a) AS x, (SELECT count(y.c) FROM r x LEFT JOIN r y ON x.c = y.c AND y.d = b) AS y FROM l;
SELECT a, (SELECT max(k) FROM (SELECT row_number() OVER (ORDER BY d) AS k FROM r WHERE c = a)) AS x FROM l;
SELECT a, (SELECT count(*) FROM r WHERE c = a AND d < (SELECT max(d) FROM r AS x WHERE x.c = r.c)) AS x FROM l;
SELECT a, CASE WHEN a > 2 THEN (SELECT count(*) FROM r WHERE c < a) WHEN b > 5 THEN (SELECT min(d) FROM r WHERE c = a) END AS x FROM l;
-- differs: Spark drops the ORDER BY when the condition reads only the outer row
-- expect: [10,5]
-- expect: [20,5]
SELECT b, (SELECT d FROM r WHERE b > 1 ORDER BY d DESC LIMIT 1) AS x FROM l WHERE b >= 10;

-- Refused
SELECT (SELECT max(a) FROM r) FROM l;
SELECT (SELECT max(a + c) FROM r) FROM l;
SELECT (SELECT (SELECT a) FROM r LIMIT 1) FROM l;
SELECT transform(array(1), x -> x + (SELECT 1));
SELECT * FROM l LIMIT (SELECT 1);
SELECT (SELECT missing FROM r) FROM l;
