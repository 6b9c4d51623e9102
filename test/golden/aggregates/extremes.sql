SELECT k, min(a), max(a), min(b), max(b), min(c), max(c), min(d), max(d), bool_and(d), bool_or(d), every(d), some(d), any(d)
FROM VALUES (1, 3, double('nan'), 'é', true), (1, -1, 1D, 'z', false), (1, NULL, double('inf'), '', NULL), (2, NULL, NULL, NULL, NULL),
  (3, 2147483647, double('nan'), '😄', true), (3, -2147483648, NULL, '\uffff', true), (4, 0, double('-inf'), 'a', false) AS t(k, a, b, c, d) GROUP BY k;
SELECT min(a), max(a), min(b), max(b), min(c), max(c), min(d), max(d), min(e), max(e), min(f), max(f), min(NULL)
FROM VALUES (9007199254740993, 1.5, DATE '1960-01-01', array(1, 2), named_struct('x', 1, 'y', 'b'), 1e30BD),
  (9007199254740992, -2.5, DATE '2020-01-01', array(1), named_struct('x', 1, 'y', NULL), -1e30BD) AS t(a, b, c, d, e, f);
SELECT min(a), max(b), max(c), bool_and(a > 0) AS d, min_by(a, b), first(a), last(c) FROM VALUES (1, 1D, 'a') AS t(a, b, c) WHERE a > 1;
SELECT k, min_by(a, b), max_by(a, b), min_by(b, a), max_by(array(a), b) AS c
FROM VALUES (1, 'x', 2D), (1, 'y', 1D), (1, 'z', NULL), (1, NULL, double('nan')), (2, 'w', NULL) AS t(k, a, b) GROUP BY k;
SELECT min_by(a, b), max_by(a, b) FROM VALUES ('x', 1), ('y', 1) AS t(a, b);
SELECT first(a), last(a), first(a, true), last(a, true), first_value(a) IGNORE NULLS AS f, last_value(a), any_value(a, true), first(b), last(b), last(b, true)
FROM VALUES (NULL, map('k', 1)), ('b', map('l', 2)), ('c', NULL), (NULL, NULL) AS t(a, b);
SELECT max(a) FROM VALUES (map(1, 2)) AS t(a);
