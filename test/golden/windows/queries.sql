CREATE TEMP VIEW t AS SELECT * FROM VALUES
  (1, 'a', 10, 1.5D, 'pear', 1.25, DATE '2024-01-31', TIMESTAMP '2024-01-31 23:00:00', 5L),
  (2, 'a', 20, NULL, NULL, 2.50, DATE '2024-02-01', TIMESTAMP '2024-02-01 00:30:00', NULL),
  (3, 'a', 20, -0.0D, 'éclair', NULL, DATE '2024-02-29', TIMESTAMP '2024-02-01 01:00:00', -7L),
  (4, 'a', NULL, 0.0D, '', 2.75, NULL, NULL, 9007199254740993L),
  (5, 'a', 31, double('NaN'), 'apple', -4.00, DATE '2024-03-01', TIMESTAMP '2024-03-01 01:00:00', 6L),
  (6, 'a', NULL, 2.5D, NULL, 2.50, DATE '2024-02-01', NULL, 5L),
  (7, 'b', 5, double('-Infinity'), '日本', 0.10, DATE '2023-12-31', TIMESTAMP '2023-12-31 12:00:00', 1L),
  (8, NULL, 7, 4.0D, 'fig', NULL, DATE '2024-01-01', TIMESTAMP '2024-01-01 12:00:00', 2L),
  (9, NULL, 7, double('NaN'), NULL, 9.99, DATE '2024-01-03', TIMESTAMP '2024-01-01 12:00:00', NULL),
  (10, NULL, -3, 3.0D, 'Fig', 9.00, NULL, TIMESTAMP '2024-01-02 12:00:00', 3L),
  (11, 'é', NULL, NULL, NULL, NULL, NULL, NULL, NULL)
  AS t(id, g, n, x, s, m, d, ts, big);

SELECT g, sum(id), rank() OVER (ORDER BY sum(id) DESC), sum(id) / sum(sum(id)) OVER () share, lag(g) OVER (ORDER BY g) FROM t GROUP BY g;
SELECT g, count(*) OVER () FROM t GROUP BY g HAVING count(*) > 1;
SELECT sum(sum(id)) OVER (), lag(max(id), 1, 0) OVER (ORDER BY 1), collect_list(min(id)) OVER () FROM t WHERE id < 0;
-- differs: a sort key can be over a window
-- expect: : [["id","int"]]
-- expect: [6]
-- expect: [7]
-- expect: [10]
-- expect: [11]
-- expect: [5]
-- expect: [9]
-- expect: [4]
-- expect: [8]
-- expect: [3]
-- expect: [2]
-- expect: [1]
SELECT id FROM t ORDER BY row_number() OVER (PARTITION BY g ORDER BY id DESC), id;
SELECT id, rank() OVER (ORDER BY n) r FROM t ORDER BY r DESC, id LIMIT 4;
SELECT id FROM t WHERE row_number() OVER (ORDER BY id) = 1;
SELECT DISTINCT g, max(n) OVER (PARTITION BY g) FROM t;
SELECT id, sum(id) OVER (ORDER BY id) AS z, z + 1 FROM t;
SELECT id, sum(sum(id) OVER (PARTITION BY g)) OVER (ORDER BY id) a, n - avg(n) OVER (PARTITION BY g) b, CASE WHEN id > 5 THEN rank() OVER (ORDER BY n) END c FROM t;
SELECT id, transform(array(1, 2), e -> e + max(id) OVER (PARTITION BY g)) a FROM t;
SELECT g, max(r), count(*) FROM (SELECT g, dense_rank() OVER (PARTITION BY g ORDER BY n) r FROM t) GROUP BY g;
SELECT id, a, sum(a) OVER (PARTITION BY g) b, max(n) OVER (PARTITION BY g ORDER BY id DESC) c FROM (SELECT *, rank() OVER (PARTITION BY g ORDER BY id) a FROM t);
SELECT id, a + 1 a, max(k) OVER (PARTITION BY g ORDER BY id DESC) c FROM (SELECT id, g, n + 1 k, rank() OVER (PARTITION BY g ORDER BY id) a FROM t);
WITH r AS (SELECT id, row_number() OVER (ORDER BY n, id) p FROM t) SELECT a.id, b.id FROM r a LEFT JOIN r b ON a.p = b.p + 1;
SELECT a.id, count(b.id) OVER (PARTITION BY a.g) c FROM t a FULL JOIN t b ON a.id = b.n;
SELECT id, rank() OVER (ORDER BY id) r FROM (SELECT id FROM t WHERE id < 3 UNION ALL SELECT id FROM t WHERE id > 9) UNION ALL SELECT 0, count(*) OVER ();
SELECT count(*) FROM (SELECT rank() OVER (ORDER BY id) FROM t);
SELECT count(*) OVER () FROM t;
SELECT id, sum(id) OVER v a, sum(id) OVER (w) b FROM t WINDOW w AS (DISTRIBUTE BY g SORT BY id), v AS w;
SELECT id, sum(id) OVER () FROM t GROUP BY g;
