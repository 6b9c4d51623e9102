CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES
  (1, array(10, NULL, 30), map('a', 1, 'b', NULL)), (2, array(), map()), (3, NULL, NULL), (4, array(40), map('c', 3)) AS t(id, xs, m);

SELECT id, explode(xs) FROM t;
SELECT explode(xs) AS x, id FROM t WHERE id > 1;
SELECT id, explode_outer(m) AS (k, v) FROM t;
SELECT posexplode(xs) FROM t ORDER BY col DESC;
SELECT explode(xs) AS x FROM t ORDER BY id DESC, x;
SELECT DISTINCT explode(array(id % 2, 1)) AS x FROM t;
SELECT explode(array(min(id), max(id))) AS x, count(*) FROM t;
SELECT explode(xs) AS x, explode(array(1, 2)) AS y FROM t;
SELECT id, x FROM t LATERAL VIEW explode(xs) e AS x;
SELECT * FROM t LATERAL VIEW OUTER explode(xs) e AS x;
SELECT t.id, e.* FROM t LATERAL VIEW explode(m) e;
SELECT id, e.p, v FROM t LATERAL VIEW OUTER posexplode(xs) e AS p, v;
SELECT id, x FROM t LATERAL VIEW explode(xs) AS x;
SELECT id, x, y FROM t LATERAL VIEW explode(xs) a AS x LATERAL VIEW explode(array(x, x + id)) b AS y WHERE y > 10;
SELECT id FROM t LATERAL VIEW OUTER explode(xs) e AS x WHERE x IS NULL;
SELECT count(*) FROM t LATERAL VIEW explode(xs) e AS x;
SELECT id, sum(x) FROM t LATERAL VIEW explode(xs) e AS x GROUP BY id;
SELECT count(*), sum(x) FROM range(3) LATERAL VIEW explode(sequence(1, 20000)) e AS x;
SELECT * FROM explode(array(1, 2));
SELECT e.k FROM explode(map('a', 1)) AS e(k, v);
SELECT id, e.x FROM t, LATERAL explode(t.xs) AS e(x);
-- differs: Spark drops the rows that a left join should keep, so we refuse it and point to LATERAL VIEW OUTER
-- expect: ! UNSUPPORTED_FEATURE.SQL
SELECT id, col FROM t LEFT JOIN LATERAL explode(xs);

SELECT explode(xs) + 1 FROM t;
SELECT id FROM t WHERE explode(xs) > 1;
SELECT explode(id) FROM t;
SELECT explode(m) AS k FROM t;
SELECT * FROM t LATERAL VIEW explode(xs) e AS a, b;
SELECT * FROM t LATERAL VIEW abs(id) e AS a;
SELECT * FROM explode(array(1)) AS e(a, b);
SELECT * FROM nothing(1);
