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

SELECT id, row_number() OVER (PARTITION BY g ORDER BY n, id), rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w
FROM t WINDOW w AS (PARTITION BY g ORDER BY n);
SELECT id, rank() OVER (ORDER BY x) a, rank() OVER (ORDER BY x DESC) b, dense_rank() OVER (ORDER BY s DESC NULLS FIRST) c,
  dense_rank() OVER (ORDER BY m NULLS LAST, d DESC) d, rank() OVER (ORDER BY ts) e, rank() OVER (ORDER BY big) f,
  rank() OVER (ORDER BY array(n, id % 2)) g, rank() OVER (ORDER BY n > 7, cast(m AS DECIMAL(30, 2))) h, rank() OVER (ORDER BY cast(x AS FLOAT)) i,
  rank() OVER (ORDER BY NULL) j, rank() OVER (ORDER BY 1) k FROM t;
SELECT id, count(*) OVER (PARTITION BY x) a, count(*) OVER (PARTITION BY g, n, g) b, count(*) OVER (PARTITION BY struct(g, id % 2)) c,
  count(*) OVER (PARTITION BY 1) d, count(*) OVER (PARTITION BY upper(s)) e, rank() OVER (PARTITION BY g ORDER BY g, n) f FROM t;
SELECT id, ntile(1) OVER w, ntile(2) OVER w, ntile(4) OVER w, ntile(100) OVER w, ntile() OVER w, ntile(3) OVER (ORDER BY id DESC) FROM t
WINDOW w AS (PARTITION BY g ORDER BY id);
SELECT rank() OVER (ORDER BY n ROWS UNBOUNDED PRECEDING) FROM t;
SELECT rank() OVER (ORDER BY n), sum(n) OVER () FROM t WHERE id < 0;

-- The first rows of each partition.
SELECT * FROM (SELECT id, row_number() OVER (PARTITION BY g ORDER BY n DESC, id DESC) r FROM t) WHERE r <= 2;
SELECT * FROM (SELECT id, rank() OVER (PARTITION BY g ORDER BY n) r FROM t) WHERE r = 1;
SELECT * FROM (SELECT id, rank() OVER (PARTITION BY g ORDER BY x DESC) r, dense_rank() OVER (PARTITION BY g ORDER BY x DESC) q FROM t) WHERE 3 > r;
SELECT * FROM (SELECT id, dense_rank() OVER (ORDER BY n NULLS LAST) r FROM t) WHERE r <= 5;
SELECT * FROM (SELECT id, dense_rank() OVER (PARTITION BY g ORDER BY ts DESC NULLS FIRST) r FROM t) WHERE r BETWEEN 2 AND 3;
SELECT * FROM (SELECT id, rank() OVER (PARTITION BY g ORDER BY s) r FROM t) WHERE r < 2.5;
SELECT * FROM (SELECT id, row_number() OVER (PARTITION BY g ORDER BY id) r, count(*) OVER (PARTITION BY g) c FROM t) WHERE r = 1;
SELECT * FROM (SELECT id, row_number() OVER (PARTITION BY g ORDER BY id) r FROM t) WHERE r < 1;
SELECT * FROM (SELECT id, g, n, rank() OVER (PARTITION BY g ORDER BY n) r FROM t) WHERE g = 'a' AND n > 10;
