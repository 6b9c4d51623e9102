CREATE OR REPLACE TEMP VIEW ints AS SELECT * FROM VALUES
  (array(3, 1, 3, 2), array(2, 4), 3), (array(1, NULL, 0, NULL), array(NULL, 5), 0), (array(NULL), array(1), 1),
  (array(), array(NULL), 1), (NULL, array(1), 1), (array(1), NULL, NULL) AS t(a, b, x);
CREATE OR REPLACE TEMP VIEW texts AS SELECT * FROM VALUES
  (array('é', 'z', '', 'Z', 'é', '😀', '～'), array('z', ''), 'é'), (array(NULL, ''), array('a'), 'b'), (array(), array(), '') AS t(a, b, x);
CREATE OR REPLACE TEMP VIEW doubles AS SELECT * FROM VALUES
  (array(CAST('NaN' AS DOUBLE), 1.5D, CAST('Infinity' AS DOUBLE), CAST('NaN' AS DOUBLE), CAST('Infinity' AS DOUBLE)), array(CAST('NaN' AS DOUBLE)), CAST('NaN' AS DOUBLE)),
  (array(0.0D, -1.0D), array(-0.0D), -0.0D) AS t(a, b, x);
CREATE OR REPLACE TEMP VIEW structs AS SELECT * FROM VALUES
  (array((2, array('a')), (1, array('b', NULL)), NULL, (2, array('a')), (1, NULL)), array((1, array('b', NULL))), (2, array('a'))) AS t(a, b, x);
SELECT array_contains(a, x), array_position(a, x), array_min(a), array_max(a), arrays_overlap(a, b) FROM ints;
SELECT array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b) FROM ints;
SELECT sort_array(a), sort_array(a, false), array_sort(a) AS sorted FROM ints;
SELECT array_remove(a, x), array_compact(a), array_append(a, x), array_prepend(a, x), array_repeat(x, 2) FROM ints;
SELECT array_contains(a, x), array_position(a, x), array_min(a), array_max(a), arrays_overlap(a, b) FROM texts;
SELECT array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b) FROM texts;
SELECT sort_array(a), sort_array(a, false), array_sort(a) AS sorted FROM texts;
SELECT array_remove(a, x), array_compact(a), array_append(a, x), array_prepend(a, x), array_repeat(x, 2) FROM texts;
SELECT array_contains(a, x), array_position(a, x), array_min(a), array_max(a), arrays_overlap(a, b) FROM doubles;
SELECT array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b) FROM doubles;
SELECT sort_array(a), sort_array(a, false), array_sort(a) AS sorted FROM doubles;
SELECT array_remove(a, x), array_compact(a), array_append(a, x), array_prepend(a, x), array_repeat(x, 2) FROM doubles;
SELECT array_contains(a, x), array_position(a, x), array_min(a), array_max(a), arrays_overlap(a, b) FROM structs;
SELECT array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b) FROM structs;
SELECT sort_array(a), sort_array(a, false), array_sort(a) AS sorted FROM structs;
SELECT array_remove(a, x), array_compact(a), array_append(a, x), array_prepend(a, x), array_repeat(x, 2) FROM structs;
SELECT array_contains(a, 1.0), array_position(a, 2L), array_union(a, array(2L)), array_append(a, 1L) FROM ints;
SELECT array_distinct(a), sort_array(a), array_max(a) FROM VALUES (array(true, false, true)) AS t(a);
SELECT array_distinct(a), sort_array(a), array_min(a) FROM VALUES (array(12345678901234567890.5, -1.0, 12345678901234567890.5)) AS t(a);
SELECT array_distinct(a) FROM VALUES (array(-0.0D, 0.0D)) AS t(a);
SELECT array_distinct(a) AS d, sort_array(a, false) AS s, array_except(a, sequence(5, 35)) AS e, array_intersect(transform(a, x -> string(x)), array('7', NULL)) AS i
FROM (SELECT transform(sequence(1, n), x -> nullif(x * 7 % 41, 3)) AS a FROM VALUES (60), (2), (17) AS t(n));
SELECT sort_array(array(map(1, 2)));
SELECT array_repeat('a', n) FROM VALUES (0), (-1), (NULL) AS t(n);
SELECT array_join(a, '–'), array_join(a, x, '?'), array_join(a, ',', NULL) FROM texts;
SELECT array_join(a, ', ') FROM ints;
SELECT slice(a, i, n) FROM VALUES (array(1, 2, 3), 2, 1), (array(1, 2, 3), -2, 5), (array(1, 2, 3), -4, 3), (array(1, 2, 3), 4, 1), (array(1), 1, 0), (array(), 1, 1), (NULL, 1, 1) AS t(a, i, n);
-- differs: Spark adds the start and the length in 32 bits, and gives an empty array when that overflows
-- expect: [[2,3]]
SELECT slice(a, 2, 2147483647) FROM VALUES (array(1, 2, 3)) AS t(a);
SELECT slice(a, 0, 1) FROM ints;
SELECT slice(a, 1, -1) FROM ints;
SELECT flatten(a), flatten(slice(a, 2, 1)) FROM VALUES (array(array(1), array(), array(2, NULL))), (array(array(3), array(4, 5))), (array(NULL, array(6))), (array()), (NULL) AS t(a);
SELECT flatten(flatten(array(a, a))) FROM VALUES (array(array('a'), array('b'))) AS t(a);
