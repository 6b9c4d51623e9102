CREATE OR REPLACE TEMP VIEW t AS SELECT 1 AS n, 'a' AS s, true AS p, named_struct('x', 1) AS r, array(1) AS xs, map('k', 1) AS m;

SELECT nothing FROM t;
SELECT nothing;
SELECT u.n FROM t;
SELECT u.* FROM t;
SELECT n.* FROM t;
SELECT count(*) FROM (SELECT *);
SELECT * + 1 FROM t;
SELECT n FROM t WHERE * = 1;
SELECT * AS a FROM t;
SELECT * FROM nowhere;
SELECT r.y FROM t;
SELECT n.x FROM t;
SELECT r[n] FROM t;
-- differs: among names that differ only in case, the exact spelling wins
-- expect: : [["named_struct(x, 1, X, 2).x","int"]]
-- expect: [1]
SELECT named_struct('x', 1, 'X', 2).x;
-- differs: among names that differ only in case, the exact spelling wins
-- expect: : [["a","int"]]
-- expect: [1]
SELECT a FROM (SELECT 1 AS a, 2 AS A);
SELECT nothing(n) FROM t;
SELECT abs(n, n) FROM t;
SELECT upper() FROM t;
SELECT abs(DISTINCT n) FROM t;
SELECT abs(n) FILTER (WHERE p) FROM t;
SELECT sum(n) FILTER (WHERE n) FROM t;
SELECT sum(p) FROM t;
SELECT n + p FROM t;
SELECT p + p FROM t;
SELECT n = xs FROM t;
SELECT m = m FROM t;
SELECT n AND p FROM t;
SELECT NOT n FROM t;
SELECT n IN (1, true) FROM t;
SELECT CASE WHEN n THEN 1 END FROM t;
SELECT CASE WHEN p THEN 1 ELSE xs END FROM t;
SELECT coalesce(n, p) FROM t;
SELECT CAST(xs AS INT) FROM t;
SELECT n FROM t WHERE n;
SELECT DISTINCT m FROM t;
SELECT abs(x -> x) FROM t;
SELECT transform(xs, (a, b, c) -> a) FROM t;
SELECT transform(xs, (a, a) -> a) FROM t;
SELECT n AS (a, b) FROM t;
