SELECT map_keys(m), map_values(m), map_entries(m), map_from_entries(map_entries(m)), map_concat(m, map('z', array(0)))
FROM VALUES (map('b', array(1), 'é', NULL)), (map('', array())), (map()), (NULL) AS t(m);
SELECT map_from_arrays(k, v) FROM VALUES (array(2, 1), array('a', NULL)), (array(), array()), (NULL, array('a')), (array(3), array('é')) AS t(k, v);
SELECT map_from_arrays(slice(k, 2, 1), v) AS m FROM VALUES (array(2, 1), array('a')) AS t(k, v);
SELECT map_from_arrays(k, array(1)) FROM VALUES (array(1, 2)) AS t(k);
SELECT map_from_arrays(k, k) FROM VALUES (array(1, 1)) AS t(k);
SELECT map_from_arrays(k, k) FROM VALUES (array(1, NULL)) AS t(k);
SELECT size(map_from_arrays(k, k)) FROM (SELECT array_append(sequence(1, n), 30) AS k FROM VALUES (40) AS t(n));
SELECT map_from_entries(a) FROM VALUES (array((1, 'a'), (2, NULL))), (array((1, 'a'), NULL)), (array()) AS t(a);
SELECT map_from_entries(a) FROM VALUES (array((CAST(NULL AS INT), 'a'))) AS t(a);
SELECT map_from_entries(array(1));
SELECT map_concat(m, map(2L, 1.5)) FROM VALUES (map(1, 1)) AS t(m);
SELECT map_concat(m, m) FROM VALUES (map(1, 1)) AS t(m);
