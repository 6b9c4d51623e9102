SELECT greatest(a, b, c), least(a, b, c), greatest(a, 2.5), least(a, 2F), greatest(a, NULL)
FROM VALUES (1, 2, 3), (3, NULL, 1), (NULL, 2, NULL), (NULL, NULL, NULL) AS t(a, b, c);

SELECT greatest(a, b), least(a, b) FROM VALUES ('', 'a'), ('😄', '～'), ('é', NULL) AS t(a, b);
SELECT greatest(a, b), least(a, b) FROM VALUES (array(1, 2), array(1)), (array(NULL), array(0)) AS t(a, b);
SELECT greatest(a, b), least(a, b) FROM VALUES (DATE'2024-01-01', TIMESTAMP'2023-12-31 23:59:59') AS t(a, b);
SELECT greatest(a, 1) FROM VALUES ('1') AS t(a);
SELECT greatest(a) FROM VALUES (1) AS t(a);

SELECT typeof(a), typeof(a + 1L), typeof(a / 2), typeof(a * 1.5), typeof(NULL), typeof(array(a)), typeof(named_struct('x', 'é')), typeof(1 div a)
FROM VALUES (0) AS t(a);

SELECT string(rand(0)) AS a, string(rand(42)) AS b, string(rand(-1)) AS c, string(rand(9223372036854775807L)) AS d, string(random(NULL)) AS e, string(randn(42)) AS f;
