SELECT approx_count_distinct(id % 7) AS a, approx_count_distinct(id % 300) AS b, approx_count_distinct(id % 1000) AS c, approx_count_distinct(id) AS d,
  approx_count_distinct(string(id)) AS e, approx_count_distinct(int(id), 0.01) AS f, approx_count_distinct(id / 3, 0.3) AS g,
  approx_count_distinct(array(id % 50, 1)) AS h, approx_count_distinct(NULL) AS i
FROM range(20000);
SELECT approx_count_distinct(a) FROM VALUES (0D), (-0D), (double('nan')), (double('nan')), (NULL) AS t(a);
SELECT hex(count_min_sketch(a, 0.5D, 0.8D, 7)) AS a, hex(count_min_sketch(b, 0.3D, 0.9D, -1)) AS b
FROM VALUES (1, 'a'), (-5, 'é😄'), (1, 'a'), (2147483647, ''), (NULL, NULL) AS t(a, b);
