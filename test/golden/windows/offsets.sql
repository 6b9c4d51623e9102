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

SELECT id, lag(n) OVER w, lead(n) OVER w, lag(s, 2, 'none') OVER w, lead(m, 2, 0) OVER w, lag(n, -1, id) OVER w, lag(n, 0) OVER w,
  lead(big, 100) OVER w, lag(id, 1, 2.5) OVER w, lead(ts) OVER w, lag(1, 1, 0) OVER w, lag(NULL) OVER w
FROM t WINDOW w AS (PARTITION BY g ORDER BY id);
SELECT id, lag(s) IGNORE NULLS OVER w a, lead(s) IGNORE NULLS OVER w b, lag(n, 2, -1) IGNORE NULLS OVER w c, lead(n, 2, -1) IGNORE NULLS OVER w d,
  lag(n, -1) IGNORE NULLS OVER w e, lag(n, 0) IGNORE NULLS OVER w f, lag(id) IGNORE NULLS OVER w g, lag(n) RESPECT NULLS OVER w h
FROM t WINDOW w AS (PARTITION BY g ORDER BY id);
SELECT id, lag(array(n, id)) OVER w a, lead(struct(s, d)) OVER w b, lag(map(id, s)) OVER w c, lead(n > 7) OVER w d FROM t WINDOW w AS (ORDER BY id DESC);
SELECT id, nth_value(s, 2) OVER w, nth_value(s, 2) IGNORE NULLS OVER w, nth_value(n, 1) OVER w,
  nth_value(n, 3) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING),
  nth_value(n, 2) IGNORE NULLS OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING),
  nth_value(id, 4) OVER (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING),
  nth_value(id, 1) OVER (ORDER BY id RANGE BETWEEN 2 FOLLOWING AND 3 FOLLOWING)
FROM t WINDOW w AS (PARTITION BY g ORDER BY id);
SELECT id, first_value(s) OVER w a, last_value(s) OVER w b, first_value(s) IGNORE NULLS OVER w c, last_value(s) IGNORE NULLS OVER w d,
  first(n, true) OVER v e, last(n, true) OVER v f, first(n) OVER v g, last(n) OVER v h
FROM t WINDOW w AS (PARTITION BY g ORDER BY id), v AS (ORDER BY id RANGE BETWEEN 1 FOLLOWING AND 3 FOLLOWING);
