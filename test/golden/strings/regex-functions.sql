SELECT a RLIKE p, regexp(a, p), regexp_like(a, p), regexp_count(a, p), regexp_instr(a, p), regexp_substr(a, p), regexp_extract(a, p, 0),
  regexp_extract_all(a, p, 0), regexp_replace(a, p, '<$0>'), split(a, p), split(a, p, 2)
FROM VALUES ('a1b22c', '[0-9]+'), ('abc', 'x*'), ('abc', 'b*'), ('abc', ''), ('', ''), ('', 'a'), (',a,', ','), ('😄a😄', 'a'), ('é😄', '.'),
  ('aXbX', '(?=X)'), (NULL, 'a'), ('a', NULL) AS t(a, p);
SELECT a RLIKE '\\.', split(a, '\\.'), split(a, '\\.', 1), split(a, '\\.', 2), split(a, '\\.', 0), split(a, '😄'), regexp_replace(a, '\\.', '--'), split(a, '')
FROM VALUES ('a.b.c'), ('..'), (''), ('é😄è'), (NULL) AS t(a);
SELECT regexp_extract(a, '(\\d+)-(\\d+)?'), regexp_extract(a, '(\\d+)-(\\d+)?', n), regexp_extract_all(a, '(\\d+)-(\\d+)?', n), regexp_extract(a, '(?>(\\d))\\d*+(-)', 2)
FROM VALUES ('100-200, 3-4', 2), ('5-', 2), ('none', 1), ('1-2', NULL) AS t(a, n);
SELECT regexp_replace(a, '(?<x>a)(b)?', r)
FROM VALUES ('abac', '$2$1'), ('abac', '$' || '{x}!'), ('ab', '$10'), ('ab', '$01'), ('ab', '\\$1\\\\'), ('ab', ''), ('ab', '😄\\😄'), ('none', '$9'), ('ab', NULL) AS t(a, r);
SELECT regexp_replace(a, 'a', 'X', 3), regexp_replace(a, '^.', 'X', 2), regexp_replace(a, '$', 'X', 4) FROM VALUES ('aaa'), ('banana'), ('éaa'), ('') AS t(a);
SELECT regexp_extract(a, 'a', 2) FROM VALUES ('a') AS t(a);
SELECT regexp_replace(a, 'a', '$2') FROM VALUES ('a') AS t(a);
SELECT regexp_replace(a, 'a', 'b\\') FROM VALUES ('a') AS t(a);
SELECT regexp_replace(a, 'a', '$x') FROM VALUES ('a') AS t(a);
SELECT regexp_replace(a, 'a', 'b', 0) FROM VALUES ('a') AS t(a);
