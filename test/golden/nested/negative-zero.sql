SELECT string(k), count(*) FROM (SELECT array(x, 1D) AS k FROM VALUES (-0.0D), (-0.0D), (2D) AS t(x)) GROUP BY k ORDER BY 1;
SELECT string(k), count(*) FROM (SELECT struct(x, array(array(float(x))) AS y, 'a' AS z) AS k FROM VALUES (-0.0D), (0.0D), (NULL) AS t(x)) GROUP BY k ORDER BY 1;
SELECT string(k) FROM (SELECT DISTINCT IF(x IS NULL, NULL, array(struct(x), NULL)) AS k FROM VALUES (-0.0D), (0.0D), (NULL) AS t(x)) ORDER BY 1;
SELECT string(k) FROM (SELECT array(x) AS k FROM VALUES (-0.0D) AS t(x) UNION SELECT array(x) FROM VALUES (-0.0D) AS t(x));
SELECT string(k), string(first(k)) FROM (SELECT array(x) AS k FROM VALUES (-0.0D) AS t(x)) GROUP BY k;
SELECT string(k), count(*) FROM (SELECT array(x) AS k FROM VALUES (-0.0D) AS t(x)) GROUP BY ROLLUP (k) ORDER BY 1;
SELECT string(k) FROM (SELECT map('a', x) AS k FROM VALUES (-0.0D), (0.0D) AS t(x)) GROUP BY k;
