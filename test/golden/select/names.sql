CREATE OR REPLACE TEMP VIEW t AS SELECT 1 AS Id, named_struct('x', 2, 'Y', array(named_struct('z', 3))) AS s, map('k', 4) AS m;

-- What Spark calls a column that has no alias.
SELECT ID, t.id + 1, abs(T.ID), s.X + 1, t.s.x + 1, s.y.z, s.Y[0].z, s['x'], m.k, m.k + 1, m['k'] FROM t;
SELECT CAST(id AS STRING), CAST(s.x AS STRING), CAST(CAST(id AS STRING) AS INT), TRY_CAST(t.id AS STRING), CAST(s['x'] AS STRING) FROM t;
SELECT CAST(array(id) AS ARRAY<STRING>), size(CAST(m AS MAP<STRING, DOUBLE>)), TRY_CAST(array(id) AS ARRAY<STRING>) FROM t;
SELECT (id, s.x, id + 1), struct(ID, t.s.x), array(s.Y[0].z), struct(t.*) FROM t;
SELECT transform(s.y, e -> e.z + id) FROM t;
SELECT first_value(id), first_value(id) IGNORE NULLS, last_value(id) IGNORE NULLS, count(DISTINCT t.id) FILTER (WHERE t.id > 0) FROM t;
SELECT s AS r, r.x, r.x + 1, r FROM t;

-- Aliases that build on each other.
SELECT id + 1 AS a, a * 2 AS b, a + b AS c, id - 1 AS d, d + c AS e FROM range(3) ORDER BY c DESC;
SELECT DISTINCT id % 2 AS a, a + 1 AS b FROM range(5) ORDER BY b DESC;
SELECT count(*) AS agreeing FROM (SELECT rand() AS r, r AS again, r = again AS same FROM range(50)) WHERE same AND r = again;
SELECT sum(id) AS total, total IS NULL AS empty, array(total) AS list FROM range(3) WHERE id > 5;
SELECT id % 2 AS k, k + 1 AS j, count(*) AS n, n * j AS p FROM range(5) GROUP BY k HAVING p > 3;

