SELECT k, sort_array(collect_list(a)) AS l, sort_array(collect_set(a)) AS s, mode(a), sort_array(collect_set(b)) AS t, mode(b)
FROM VALUES (1, 'b', array(1)), (1, 'é', array(1)), (1, NULL, array(NULL)), (1, 'é', NULL), (2, NULL, NULL) AS t(k, a, b) GROUP BY k;
SELECT collect_list(a), array_agg(b), collect_set(c) FROM VALUES (3, map(1, 'x'), 0D), (1, NULL, -0D), (2, map(), 0D) AS t(a, b, c);
SELECT collect_list(a), collect_set(a), mode(a) FROM VALUES (1) AS t(a) WHERE a > 1;
SELECT size(collect_set(id % 100)) AS a, size(collect_list(DISTINCT id % 7)) AS b, mode(id % 30, true) AS c, mode(least(id, 900)) AS d FROM range(1000);
SELECT collect_set(a) FROM VALUES (map(1, 2)) AS t(a);
