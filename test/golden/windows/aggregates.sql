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

SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS UNBOUNDED PRECEDING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 20 FOLLOWING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 2 PRECEDING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING);
SELECT id, count(*) OVER w a, count(n) OVER w b, sum(n) OVER w c, sum(id) OVER w d, sum(x) OVER w e, sum(m) OVER w f, sum(big) OVER w g,
  avg(n) OVER w h, avg(m) OVER w i, min(s) OVER w j, max(x) OVER w k, min(ts) OVER w l, max(array(n)) OVER w m, stddev(n) OVER w n,
  covar_pop(n, id) OVER w o, collect_list(s) OVER w p, sort_array(collect_set(n) OVER w) q, max_by(s, id) OVER w r, bool_or(n > 10) OVER w s,
  count_if(n > 7) OVER w t, percentile(n, 0.5) OVER w u, approx_count_distinct(s) OVER w v, percentile_approx(n, 0.5) OVER w x
FROM t WINDOW w AS (PARTITION BY g ORDER BY id RANGE BETWEEN 3 PRECEDING AND 2 PRECEDING);
SELECT id, sum(id) OVER (), sum(id) OVER (PARTITION BY g), sum(id) OVER (ORDER BY n), median(n) OVER (PARTITION BY g),
  sum(id) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW), sum(id) OVER (ORDER BY id ROWS CURRENT ROW),
  sum(id) OVER (ORDER BY id ROWS BETWEEN -1 FOLLOWING AND 1 + 1 FOLLOWING) FROM t;

-- A small value is not lost once a large one has left the frame.
SELECT id, sum(x) OVER (ORDER BY id RANGE 1 PRECEDING) FROM VALUES (1, 1e30), (2, 1e0), (3, 1e-3), (4, double('Infinity')), (5, 2e0), (6, 3e0) AS t(id, x);
SELECT sum(a) OVER () FROM VALUES (9223372036854775807L), (1L) AS t(a);
