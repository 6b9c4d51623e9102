SELECT s.x, s.Y, s['y'], s.deep.z, s.*
FROM VALUES (named_struct('x', 1, 'y', 'é', 'deep', named_struct('z', array(1)))), (named_struct('x', NULL, 'y', '', 'deep', NULL)), (NULL) AS t(s);
SELECT a.x, a.y, a[0].y FROM VALUES (array(named_struct('x', 1, 'y', 'a'), NULL, named_struct('x', NULL, 'y', 'b'))), (array(NULL)), (NULL) AS t(a);
SELECT a.x FROM VALUES (array(named_struct('x', 1), named_struct('x', 2))), (array(named_struct('x', 3))), (array()) AS t(a);
SELECT s.z FROM VALUES (named_struct('x', 1)) AS t(s);
SELECT a[i], a[0L], element_at(a, i + 1), element_at(a, -1) FROM VALUES (array('a', 'b'), 1), (array(NULL, 'é'), 0), (NULL, 0), (array('c'), NULL) AS t(a, i);
SELECT get(a, i), try_element_at(a, i) FROM VALUES (array(1, 2), 1), (array(1, 2), 2), (array(1, 2), 3), (array(1, 2), -2), (array(1, 2), -3), (array(), 1), (NULL, 1), (array(1), -2147483647) AS t(a, i);
SELECT a[1][0], a[0] FROM VALUES (array(array(1), array(2, 3))), (array(array(), NULL)) AS t(a);
SELECT a[i] FROM VALUES (array(1), 1) AS t(a, i);
SELECT a[i] FROM VALUES (array(1), -1) AS t(a, i);
SELECT element_at(a, i) FROM VALUES (array(1), -2) AS t(a, i);
SELECT element_at(a, i) FROM VALUES (array(1), 0) AS t(a, i);
SELECT try_element_at(a, i) FROM VALUES (array(1), 0) AS t(a, i);
SELECT if(size(a) > 1, a[1], -1) AS guarded FROM VALUES (array(1)), (array(1, 2)) AS t(a);
SELECT a[0] AS first FROM VALUES (array()), (array(7)) AS t(a) WHERE size(a) > 0 AND a[0] > 1;
SELECT a[1.0] FROM VALUES (array(1, 2)) AS t(a);
SELECT m[k], m.a, element_at(m, k), try_element_at(m, 'é'), map_contains_key(m, k)
FROM VALUES (map('a', 1, 'é', 2), 'é'), (map('a', NULL), 'a'), (map(), ''), (map('', 3), NULL), (NULL, 'a') AS t(m, k);
SELECT m[1L], m['1'], element_at(m, 1L), m[NULL] FROM VALUES (map(1, 'x')) AS t(m);
SELECT m[k] FROM VALUES (map(CAST('NaN' AS DOUBLE), 1, 0.0D, 2), CAST('NaN' AS DOUBLE)), (map(0.0D, 2), -0.0D) AS t(m, k);
SELECT m[k] FROM VALUES (map(array(1, 2), 'x', array(1), 'y'), array(1)) AS t(m, k);
SELECT size(a), cardinality(m), array_size(a) FROM VALUES (array(1, NULL), map(1, 2)), (array(), map()), (NULL, NULL) AS t(a, m);
