SELECT lpad(a, n, p), rpad(a, n, p), lpad(a, n), rpad(a, n), hex(lpad(CAST(a AS BINARY), n, CAST(p AS BINARY))) AS b,
  hex(rpad(CAST(a AS BINARY), n)) AS c
FROM VALUES ('a', 4, 'xy'), ('a😄c', 2, 'x'), ('é', 6, '😄€'), ('abc', 5, ''), ('abc', 0, 'x'), ('', 3, 'ab'), ('abc', 3, 'x'),
  (NULL, 1, 'x'), ('a', NULL, 'x'), ('a', 2, NULL), ('a', 80, 'xyz') AS t(a, n, p);
SELECT lpad(a, -1, 'x'), rpad(a, -1, 'x'), lpad(n, 3, 0) FROM VALUES ('abc', 7) AS t(a, n);
SELECT repeat(a, n), space(n) FROM VALUES ('ab', 3), ('é', 40), ('', 2), ('a', 0), ('a', -1), (NULL, 1), ('a', NULL) AS t(a, n);
SELECT replace(a, b, c), replace(a, b)
FROM VALUES ('a-b-c', '-', ', '), ('aaa', 'aa', 'b'), ('abc', '', 'x'), ('', 'a', 'b'), ('é😄é', 'é', '$1'), ('a', 'a', NULL), (NULL, 'a', 'b') AS t(a, b, c);
SELECT translate(a, b, c), translate(a, 'LEET', '1337'), translate(a, b, '😄')
FROM VALUES ('WHITE METAL LANTERN', 'LEET', '1337'), ('abc', 'aab', 'x'), ('aé😄', 'é😄a', 'e€😅'), ('abc', '', 'x'), ('abc', 'b', 'xyz'),
  ('', 'a', 'b'), ('a', NULL, 'b') AS t(a, b, c);
