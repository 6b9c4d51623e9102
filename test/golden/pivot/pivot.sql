CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, 'x', 10, 1.5), (1, 'é', 20, 2.5), (1, 'x', NULL, 0.5), (2, NULL, 30, NULL), (NULL, 'x', 5, 1.5) AS t(a, b, c, d);
CREATE TEMP VIEW nothing AS SELECT * FROM t WHERE c > 100;

SELECT * FROM t PIVOT (sum(c) FOR b IN ('x', 'é' AS accent, NULL, 'absent'));
SELECT * FROM (SELECT a, b FROM t) PIVOT (count(*) FOR b IN ('x', 'é'));
SELECT * FROM t PIVOT (count(c) n, sum(d), max(d) + 1 AS more FOR b IN ('x', 'é'));
SELECT * FROM (SELECT a, b, c FROM t) PIVOT (count(c) + 1 FOR b IN ('x', 'z'));
SELECT * FROM (SELECT a, b, c FROM t) PIVOT (count(DISTINCT c) AS n, sum(c) FILTER (WHERE c > 5) AS s FOR b IN ('x', 'é'));

-- Beside a result that is not a number, a count of no rows is 0.
SELECT * FROM (SELECT a, b, c FROM t) PIVOT (sort_array(collect_list(c)) l, count(c) n, last(c) f FOR b IN ('x', 'z'));
SELECT * FROM (SELECT a, b FROM t) PIVOT (max(b) FOR a IN (1, 2, 3));

SELECT * FROM (SELECT a, b, c FROM t) PIVOT (sum(c) FOR a IN ('1', 1 + 1));
SELECT * FROM (SELECT d, c FROM t) PIVOT (avg(c) FOR d IN (1.50, 2.5D));
SELECT * FROM t PIVOT (sum(c) s FOR (a, b) IN ((1, 'x'), (2, NULL) AS q));
SELECT * FROM VALUES (DATE '2024-01-31', true) AS v(day, ok) PIVOT (bool_and(ok) FOR day IN ('2024-01-31', DATE '2024-02-01'));
SELECT t.b, `1` FROM t PIVOT (sum(c) FOR a IN (1)) WHERE `1` > 10;
SELECT * FROM (SELECT a, c FROM t) x JOIN (SELECT DISTINCT a AS e, b FROM t) y ON a = e PIVOT (sum(c) FOR b IN ('x'));
SELECT * FROM nothing PIVOT (sum(c) FOR b IN ('x'));
SELECT * FROM (SELECT a, c FROM nothing) PIVOT (count(c) FOR a IN (1));

SELECT * FROM t PIVOT (c FOR b IN ('x'));
SELECT * FROM t PIVOT (sum(c) + d FOR b IN ('x'));
SELECT * FROM t PIVOT (sum(c) FOR b IN (a));
SELECT * FROM t PIVOT (sum(c) FOR a IN (array(1)));
SELECT * FROM t PIVOT (sum(c) FOR a IN ('one'));
SELECT * FROM t PIVOT (sum(c) FOR missing IN (1));
SELECT * FROM (SELECT map(1, a) AS m FROM t) PIVOT (count(*) FOR m IN (map(1, 1)));
