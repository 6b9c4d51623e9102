SELECT contains(a, b), startswith(a, b), endswith(a, b), instr(a, b), locate(b, a), position(b, a), position(b IN a) AS p,
  contains(CAST(a AS BINARY), CAST(b AS BINARY)) AS c
FROM VALUES ('😄a', 'a'), ('abc', ''), ('', ''), ('', 'a'), ('abc', 'abc'), ('abc', 'abcd'), ('aabab', 'ab'), ('axb ayb', 'ayb'),
  ('éè', 'è'), ('abc', 'A'), (NULL, 'a'), ('a', NULL) AS t(a, b);
SELECT locate(b, a, n)
FROM VALUES ('😄a😄a', 'a', 3), ('abc', 'a', 0), ('abc', 'a', -1), ('abc', 'c', 3), ('abc', 'c', 4), ('abc', '', 5), ('abc', '', 0),
  ('abc', 'a', NULL), (NULL, 'a', NULL), (NULL, 'a', 0), ('a', NULL, 1) AS t(a, b, n);
