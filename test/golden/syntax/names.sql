SELECT 1 a, 2 AS b, 3 `c d`, 4 AS `e``f`, 5 AS `é😄`, 6 AS ``, 7 _x, 8 AS 9z, 10 AS `__proto__`, 11 AS constructor;
SELECT `a.b`, `a.b`.c, t.`a.b`.`c` FROM VALUES (named_struct('c', 1)) AS t(`a.b`);
SELECT A, t.a, T.A, `A`, S.X, t.s.x FROM VALUES (1, named_struct('x', 2)) AS t(a, s);
select /*+ A_HINT */ /* one /* nested */ comment */ 1 -- to the line's end
  AS a, 2/**/b;
SELECT a--b
  FROM VALUES (1) AS t(a);

-- Almost no word is reserved.
SELECT 1 select, 2 end, 3 AS from, 4 order, 5 limit;
SELECT end, order, group, date, timestamp, interval, year, value, values, key, left, count, table, case, filter, first, all
  FROM VALUES (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17)
  AS t(end, order, group, date, timestamp, interval, year, value, values, key, left, count, table, case, filter, first, all);
SELECT from, to, interval - 1 AS less, CASE WHEN end > 1 THEN end END AS e FROM VALUES (1, 2, 3, 4) AS t(from, to, interval, end) WHERE from < to ORDER BY end DESC;
SELECT datediff(day, month) AS days FROM VALUES (DATE '2020-01-03', DATE '2020-01-01') AS t(day, month);

SELECT 1 é;
SELECT 1 AS 'a';
SELECT 1 AS a.b;
SELECT `a;
SELECT 1 /* open;
-- differs: Spark finds the trailing comma only before some kinds of table
-- expect: ! TRAILING_COMMA_IN_SELECT
SELECT id, FROM range(1);
SELECT 1, FROM t;
SELEC 1;
SELECT 1 a b;

SET spark.sql.caseSensitive = true;
SELECT a, A FROM VALUES (1, 2) AS t(a, A);
SELECT A FROM VALUES (1) AS t(a);
SELECT T.a FROM VALUES (1) AS t(a);
SELECT s.X FROM VALUES (named_struct('x', 1)) AS t(s);
SELECT ABS(-1) AS a;
