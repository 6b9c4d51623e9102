SELECT k, median(a), percentile(a, 0.3), percentile(a, array(0, 0.25, 1)) AS p, percentile(a, 0.4, n), percentile_approx(a, 0.5),
  approx_percentile(a, array(0.9, 0, 0.25, 1)) AS q
FROM VALUES (1, 9, 1), (1, 2, 3), (1, NULL, 1), (1, 5, 0), (1, 1, 2), (2, 7, 0), (3, NULL, 1) AS t(k, a, n) GROUP BY k;
SELECT median(a), percentile(a, 1), percentile_approx(a, 1), median(b), percentile_approx(b, 0.5), percentile_approx(c, 0.5), percentile_approx(d, 1),
  median(e), median(f), percentile_approx(g, array(0, 1)) AS g
FROM VALUES (double('nan'), 1.25, DATE '2020-01-01', TIMESTAMP '2020-01-01 00:00:00.000001', INTERVAL '1' DAY, INTERVAL '1' MONTH, 9223372036854775807),
  (1D, 2.50, DATE '1960-01-01', NULL, INTERVAL '2' DAY, INTERVAL '4' MONTH, -9223372036854775808), (2D, NULL, NULL, NULL, NULL, NULL, NULL) AS t(a, b, c, d, e, f, g);
SELECT median(a), percentile(a, array(0.5)) AS p, percentile_approx(a, 0.5) FROM VALUES (1) AS t(a) WHERE a > 1;
SELECT percentile_approx(id * 7919 % 1009, array(0.01, 0.1, 0.5, 0.77, 0.999), 20) AS a, percentile_approx(id * 7919 % 1009, array(0.1, 0.5)) AS b FROM range(0, 1000, 1, 1);
SELECT percentile(a, 2) FROM VALUES (1) AS t(a);
SELECT percentile(a, 0.5, n) FROM VALUES (1, -1) AS t(a, n);
SELECT percentile_approx(a, NULL) FROM VALUES (1) AS t(a);
SELECT percentile_approx(a, 0.5, 0) FROM VALUES (1) AS t(a);
SELECT percentile(a, b) FROM VALUES (1, 0.5) AS t(a, b);
