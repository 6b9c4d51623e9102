CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES
  (array(1, 2, 3), array('é', 'b'), 2), (array(NULL, 5), array(NULL, '', 'c'), 5), (array(0, NULL), NULL, 1), (array(), array(), NULL), (NULL, array('a'), 0) AS t(a, s, n);
SELECT transform(a, x -> x + n), transform(s, (x, i) -> struct(x AS x, i AS i)) AS indexed, transform(s, x -> upper(x)) AS upper FROM t;
SELECT transform(a, x -> transform(a, y -> x * y)) AS products, transform(a, n -> transform(s, n -> n)) AS shadowed FROM t;
SELECT filter(a, x -> x >= n), filter(s, (x, i) -> i > 0) AS rest, filter(slice(a, 2, 5), (x, i) -> i = 0) AS second FROM t;
SELECT exists(a, x -> x = n), forall(a, x -> x > 0), exists(s, x -> x IS NULL) AS holdsNull, forall(s, x -> NULL) AS unknown FROM t;
SELECT exists(a, x -> x > n) AS some, forall(a, x -> x > n) AS every FROM VALUES (array(1), 0), (array(1), NULL) AS t(a, n);
SELECT exists(a, x -> 1 / x > 0) AS stops FROM VALUES (array(1, 0)) AS t(a);
SELECT transform(a, x -> 1 / n) AS unreached FROM VALUES (array(), 0), (array(1), 2) AS t(a, n);
SELECT transform(a, x -> 1 / x) FROM t;
SELECT aggregate(a, 0, (total, x) -> total + x), reduce(a, n, (total, x) -> total + coalesce(x, 0), total -> total / 2) AS halved FROM t;
SELECT aggregate(s, '', (text, x) -> concat(upper(coalesce(x, '?')), text, text)) AS text FROM t;
SELECT aggregate(a, CAST(array() AS ARRAY<INT>), (reversed, x) -> array_prepend(reversed, x)) AS reversed FROM t;
SELECT aggregate(a, named_struct('p', 0, 'q', 1), (f, x) -> named_struct('p', f.q, 'q', f.p + x), f -> array(f.p, f.q)) AS pair FROM t;
SELECT aggregate(a, true, (all, x) -> all AND x > 0) AS positive, aggregate(a, 0, (old, x) -> x) AS last FROM t;
SELECT zip_with(a, s, (x, y) -> struct(x AS x, y AS y)) AS pairs, zip_with(array(1), array(n, 2), (x, y) -> x + y) AS sums FROM t;
SELECT array_sort(array_compact(a), (x, y) -> y - x) AS down, array_sort(array_compact(s), (x, y) -> length(x) - length(y)) AS byLength FROM t;
SELECT array_sort(a, (x, y) -> y - x) FROM t;
SELECT map_filter(m, (k, v) -> v > 1), transform_keys(m, (k, v) -> upper(k)) AS keys, transform_values(m, (k, v) -> array(k, string(v))) AS lists
FROM VALUES (map('a', 1, 'é', 2, 'c', NULL)), (map()), (NULL) AS t(m);
SELECT transform_keys(m, (k, v) -> v) FROM VALUES (map('a', 1, 'b', 1)) AS t(m);
SELECT transform_keys(m, (k, v) -> v) FROM VALUES (map('a', 1, 'b', NULL)) AS t(m);
SELECT filter(a, x -> x) FROM t;
SELECT sum(aggregate(array_compact(a), 0, (total, x) -> total + x)) AS total, transform(array(1, 2), x -> x + max(n)) AS shifted FROM t;
