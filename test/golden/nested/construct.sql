SELECT array(), string(map()) AS m, named_struct(), array(NULL), array(1, 2L), array(1, 2.5), array(array(), array(1));
SELECT array(a, b), array(s, 'é'), array(array(a), NULL), array(struct(a, s)), array(map('k', b))
FROM VALUES (1, 2, 'x'), (NULL, 3, ''), (4, NULL, NULL) AS t(a, b, s);
SELECT array(b, NULL) AS b, array(y) AS y, array(f) AS f, array(d) AS d, array(w) AS w, array(x) AS x, array(day) AS day, array(ts) AS ts
FROM VALUES (true, -128Y, 0.1F, 1.50, 12345678901234567890.123, X'00FF', DATE '1960-02-11', TIMESTAMP '2024-02-29 01:02:03.000004') AS t(b, y, f, d, w, x, day, ts);
SELECT map(k, v), map('a', v, 'b', 2L), map(array(k), struct(v)), map(v + 0.5, k)
FROM VALUES ('x', 1), ('', 2), ('😀', -1) AS t(k, v);
SELECT map(k, NULL) AS m FROM VALUES (-0.0D), (CAST('NaN' AS DOUBLE)) AS t(k);
SELECT map(k, 1, 'a', 2) FROM VALUES ('b'), ('a') AS t(k);
SELECT map('a', v, 'a', 2) FROM VALUES (1) AS t(v);
SELECT map(k, 1, 0.0D, 2) FROM VALUES (-0.0D) AS t(k);
SELECT map(array(k), 1, array(1), 2) FROM VALUES (1) AS t(k);
SELECT map(k, 1) FROM VALUES ('a'), (NULL) AS t(k);
SELECT map(1, 2, 3);
SELECT map(map(1, 2), 3);
SELECT array(1, true);
SELECT struct(a, s AS name, a + 1) AS x, (a, s) AS y, struct(*) AS z, named_struct('p', a, 'q', struct(s))
FROM VALUES (1, 'x'), (NULL, NULL) AS t(a, s);
SELECT struct(a, s), (a, s) FROM VALUES (1, 'x') AS t(a, s);
SELECT named_struct('a' || 'b', a, '__proto__', a) AS s FROM VALUES (1) AS t(a);
SELECT named_struct('a', 1, 'b');
SELECT named_struct(1, 1);
SELECT if(a > 1, array(a), array()) AS x, coalesce(if(a > 1, struct(a), NULL), named_struct('a', 0)) AS y FROM VALUES (1), (2), (NULL) AS t(a);
