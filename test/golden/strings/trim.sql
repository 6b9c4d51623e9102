SELECT trim(a), ltrim(a), rtrim(a), btrim(a) FROM VALUES (NULL), (''), ('   '), (' a b  '), ('\ta\n'), ('\u00a0é ') AS t(a);
SELECT btrim(a, b), trim(b, a), ltrim(b, a), rtrim(b, a), trim(BOTH b FROM a) AS both, trim(LEADING b FROM a), trim(TRAILING b FROM a)
FROM VALUES ('xyaxy', 'yx'), ('xxx', 'x'), (' a ', ''), ('éèaé', 'é'), ('😄😅😄', '😄'), ('a', NULL), (NULL, 'a'), ('', 'a') AS t(a, b);
