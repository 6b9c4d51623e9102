SELECT length(a), len(a), char_length(a), character_length(a), octet_length(a), ascii(a), length(CAST(a AS BINARY)), reverse(a)
FROM VALUES (NULL), (''), ('abc '), ('é'), ('€uro'), ('😄a'), ('e\u0301') AS t(a);
SELECT length(a), length(b), length(NULL), reverse(a) FROM VALUES (12.50, DATE '2020-01-02') AS t(a, b);
SELECT levenshtein(a, b), levenshtein(a, b, 2), levenshtein(a, b, n)
FROM VALUES ('kitten', 'sitting', 3), ('', 'abc', 0), ('abc', '', 5), ('', '', 0), ('😄é', 'é😄', 1), ('flaw', 'lawn', -1),
  (NULL, 'a', 1), ('same', 'same', 0) AS t(a, b, n);
SELECT length(array(1));
