SELECT p, n, substring(a, p, n), substr(a, p), hex(substring(CAST(a AS BINARY), p, n)) AS b, hex(substring(CAST(a AS BINARY), p)) AS c
FROM VALUES ('aé😄d') AS t(a), VALUES (-9), (-5), (-4), (-1), (0), (1), (3), (4), (5), (2147483647) AS u(p),
  VALUES (-1), (0), (2), (6), (2147483647) AS v(n);
SELECT substring(a, p, n), substring(a FROM p FOR n), left(a, n), right(a, n)
FROM VALUES (NULL, 1, 1), ('abc', NULL, 1), ('abc', 1, NULL), ('', 1, 1), ('a😄c', 2, 2), ('abc', 1, -1), ('abc', 1, 0), ('abc', 2, 9),
  ('abc', -2147483648, 1) AS t(a, p, n);
SELECT substring_index(a, d, n)
FROM VALUES ('a.b.c', '.', 1), ('a.b.c', '.', 2), ('a.b.c', '.', 3), ('a.b.c', '.', 0), ('a.b.c', '.', -1), ('a.b.c', '.', -3),
  ('aaaa', 'aa', 2), ('aaaa', 'aa', -2), ('abc', '', 1), ('abc', '', -1), ('', '.', 1), ('é😄è😄', '😄', -2), ('.a.', '.', -1),
  ('.a.', '.', 1), (NULL, '.', 1), ('a', 'abc', -1) AS t(a, d, n);
SELECT split_part(a, d, n)
FROM VALUES ('a.b.c', '.', 1), ('a.b.c', '.', 3), ('a.b.c', '.', 4), ('a.b.c', '.', -1), ('a.b.c', '.', -3), ('a.b.c', '.', -4),
  ('aaab', 'aa', -1), ('abc', '', 1), ('abc', '', 2), ('abc', '', -1), ('', '.', 1), ('é😄è😄', '😄', -2), ('.a.', '.', -1),
  ('.a.', '.', 2), (NULL, '.', 1), ('a', '.', 2147483647) AS t(a, d, n);
SELECT split_part(a, ',', n) FROM VALUES ('a', 0) AS t(a, n);
SELECT overlay(a, b, p), overlay(a PLACING b FROM p FOR n), hex(overlay(CAST(a AS BINARY), CAST(b AS BINARY), p, n)) AS c
FROM VALUES ('abcdef', 'XY', 2, 0), ('aé😄d', '€', 3, 2), ('abc', 'X', 9, -1), ('abc', 'XY', 0, 0), ('abc', 'X', -2, 1), (NULL, 'a', 1, 1) AS t(a, b, p, n);
