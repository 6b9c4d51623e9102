CREATE OR REPLACE TEMP VIEW l AS SELECT * FROM VALUES (1, 'a'), (2, 'b'), (2, 'c'), (3, NULL), (NULL, 'e') AS t(k, x);
CREATE OR REPLACE TEMP VIEW r AS SELECT * FROM VALUES (2, 20), (2, 0), (3, NULL), (4, 40), (NULL, 50) AS t(k, y);

-- A filter after an outer join sees its nulls.
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE y > 0;
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE r.k IS NULL;
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE coalesce(y, 0) = 0;
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE y > 0 OR x = 'a';
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE NOT (y <=> 20);
SELECT * FROM l FULL JOIN r ON l.k = r.k WHERE l.k > 1;
SELECT * FROM l FULL JOIN r USING (k) WHERE k > 2;
SELECT * FROM l RIGHT JOIN r ON l.k = r.k WHERE CASE WHEN x IS NULL THEN true ELSE y = 0 END;
SELECT l.k, one, one IS NULL, z FROM l LEFT JOIN (SELECT k, 1 AS one, coalesce(y, -1) AS z FROM r) r ON l.k = r.k;
SELECT l.k, id, coalesce(id, -1) AS c FROM l LEFT JOIN range(2) ON k = id WHERE id IS NULL OR id > 0;
SELECT l.k, count(*), count(y), sum(y) FROM l LEFT JOIN r ON l.k = r.k GROUP BY l.k;
SELECT x, s, s.y, a FROM l LEFT JOIN (SELECT k, struct(y) AS s, array(y) AS a FROM r) USING (k);
SELECT l.k, c FROM l LEFT JOIN (SELECT k, count(*) AS c FROM r GROUP BY k) g ON l.k = g.k;
SELECT count(*) FROM (SELECT * FROM l LEFT JOIN r ON l.k = r.k LIMIT 6);

-- USING and NATURAL.
SELECT k, l.k, r.k FROM l FULL JOIN r USING (k);
SELECT k, l.k, r.k FROM l RIGHT JOIN r USING (K);
SELECT l.*, r.* FROM l LEFT JOIN r USING (k);
SELECT x FROM l FULL JOIN r USING (k) WHERE r.k IS NULL ORDER BY l.k;
SELECT * FROM l NATURAL JOIN r;
SELECT * FROM l NATURAL FULL OUTER JOIN r;
SELECT * FROM l NATURAL JOIN range(2);
SELECT * FROM l JOIN r USING (k) FULL JOIN (SELECT id AS k, -id AS z FROM range(2, 5)) USING (k);
SELECT * FROM l a JOIN l b USING (x, k);
SELECT * FROM l FULL JOIN VALUES (2.0), (2.5) AS d(k) USING (k);

-- Several tables, and one table twice.
SELECT * FROM l, r WHERE l.k = r.k AND y > 0;
SELECT count(*) FROM l CROSS JOIN r, range(3);
SELECT * FROM l CROSS JOIN r ON l.k = r.k;
SELECT x, y, id FROM l, r JOIN range(5) ON l.k = id AND r.k = id + 1;
SELECT x, y, id FROM l LEFT JOIN (r JOIN range(3) ON r.k = id) ON l.k = r.k;
SELECT x, y, id FROM l LEFT JOIN r ON l.k = r.k JOIN range(3) ON r.k = id;
SELECT j.x FROM (l JOIN range(2) ON k = id) AS j;
SELECT a.x, b.x FROM l a JOIN l b ON a.k = b.k + 1;
SELECT * FROM l a LEFT JOIN l b ON a.k = b.k AND a.x < b.x;
SELECT a.x, b.x, c.x FROM l a, l b, l c WHERE a.k < b.k AND b.k < c.k;
WITH g AS (SELECT k, sum(y) AS s FROM r GROUP BY k) SELECT * FROM g a JOIN g b ON a.s < b.s;
WITH u AS (SELECT k FROM l UNION SELECT k FROM r) SELECT * FROM u a FULL JOIN u b ON a.k = b.k * 2;

-- Keys of every kind.
CREATE OR REPLACE TEMP VIEW d AS SELECT * FROM VALUES (1, 0D), (2, -0D), (3, double('nan')), (4, -double('nan')), (5, NULL) AS t(i, k);
SELECT a.i, b.i, a.k FROM d a JOIN d b ON a.k = b.k;
SELECT a.i, b.i FROM d a JOIN d b ON array(a.k) = array(b.k);
SELECT a.i, b.i FROM d a JOIN d b ON (a.k, a.i % 2) = (b.k, b.i % 2);
SELECT i, id FROM d JOIN range(2) ON k = id;
SELECT * FROM VALUES ('A'), ('B'), ('C') AS a(k) RIGHT JOIN VALUES ('A'), ('B'), ('J'), ('M') AS b(k) ON a.k = b.k;
SELECT * FROM VALUES ('a', 'bc'), ('', NULL), ('😄', '') AS a(p, q) JOIN VALUES ('ab', 'c'), ('', NULL), ('😄', '') AS b(p, q) ON a.p = b.p AND a.q = b.q;
SELECT * FROM VALUES (1, NULL), (NULL, 1), (0, 0) AS a(p, q) JOIN VALUES (1, NULL), (NULL, 1), (0, NULL) AS b(p, q) ON a.p = b.p AND a.q <=> b.q;
SELECT * FROM VALUES (9007199254740992), (9007199254740993), (1) AS a(k) JOIN VALUES (9007199254740993), (4294967297) AS b(k) USING (k);
SELECT * FROM VALUES (-2147483648), (2147483647), (0) AS a(k) JOIN VALUES (2147483647), (-2147483648) AS b(k) USING (k);
SELECT * FROM VALUES (1.50), (2.00) AS a(p) JOIN VALUES (1.5), (100000000000000000002.0) AS b(q) ON p = q;
SELECT * FROM VALUES (DATE '2020-01-01') AS a(p) JOIN VALUES (TIMESTAMP '2020-01-01'), (TIMESTAMP '2020-01-01 00:00:01') AS b(q) ON p = q;
SELECT count(*), sum(a.id), sum(b.id) FROM range(30000) a JOIN range(20000) b ON a.id % 10000 = b.id div 2;
SELECT count(*), count(a.id), count(b.id) FROM range(20000) a FULL JOIN range(10000, 40000) b ON a.id = b.id;
SELECT count(*), sum(a.id * b.id) FROM range(300) a JOIN range(300) b ON a.id * 0 = b.id * 0;

SELECT k FROM l JOIN r ON l.k = r.k;
SELECT * FROM l JOIN r ON k = k;
SELECT * FROM l JOIN r USING (x);
SELECT * FROM l JOIN r ON l.k;
SELECT * FROM l JOIN r ON sum(y) > 1;
SELECT y FROM l SEMI JOIN r USING (k);
SELECT l.k FROM l, l;
SELECT * FROM l NATURAL CROSS JOIN r;
