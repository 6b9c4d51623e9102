SELECT a, b, a AND b, a OR b, NOT a, a = b, a < b, a <=> b, a IS DISTINCT FROM b, a IS NOT DISTINCT FROM b, a IS NULL, a IS NOT NULL, isnull(a), isnotnull(a)
FROM VALUES (true, true), (true, false), (true, NULL), (false, true), (false, false), (false, NULL), (NULL, true), (NULL, false), (NULL, NULL) AS t(a, b);

-- The second operand is not evaluated when the first decides.
SELECT a <> 0 AND 6 / a > 2 AS guarded, a = 0 OR 6 / a > 2 AS either FROM VALUES (0), (2), (3), (NULL) AS t(a);
SELECT a FROM VALUES (0), (2), (3), (NULL) AS t(a) WHERE a <> 0 AND 6 div a > 2;
SELECT a FROM VALUES (0), (2), (NULL) AS t(a) WHERE NOT (a > 1);

SELECT s AND true AS conjunction, NOT s AS negation FROM VALUES ('yes'), ('f') AS t(s);
SELECT a AND true FROM VALUES (1) AS t(a);
