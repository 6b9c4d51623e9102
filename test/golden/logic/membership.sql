SELECT a, a IN (1, 2), a NOT IN (1, 2), a IN (1, NULL), a NOT IN (1, NULL), a IN (b, 3), a IN (1.0, 2.5), a IN ('1', '3'), a IN (1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12) AS many
FROM VALUES (1, 1), (2, NULL), (3, NULL), (0, 4), (NULL, 1) AS t(a, b);

SELECT s, s IN ('', '😄') AS few, s IN ('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'é', '', NULL) AS many FROM VALUES (''), ('😄'), ('é'), ('A'), (NULL) AS t(s);

SELECT x, x IN (0D, double('NaN')) AS few, x IN (1D, 2D, 3D, 4D, 5D, 6D, 7D, 0D, double('NaN')) AS many FROM VALUES (0D), (-0.0D), (double('NaN')), (9D), (NULL) AS t(x);

SELECT l IN (9007199254740993L, 1, 2, 3, 4, 5, 6, 7, 8) AS big, m IN (1, 2, 3, 4, 5, 6, 7, 8, 1.50) AS exact, d IN ('2024-02-29', DATE'2020-01-01') AS day, (l, m) IN ((9007199254740993L, 1.5)) AS tuple
FROM VALUES (9007199254740993L, 1.5, DATE'2024-02-29'), (9007199254740992L, 1.4, DATE'2024-03-01') AS t(l, m, d);

SELECT a, a BETWEEN 1 AND 2, a NOT BETWEEN 1 AND 2, a BETWEEN 2 AND 1, a BETWEEN NULL AND 2, a BETWEEN 0.5 AND b FROM VALUES (0, 1), (1, NULL), (2, 2), (3, 2), (NULL, 1) AS t(a, b);
SELECT s BETWEEN 'a' AND 'é' AS text, d BETWEEN '2024-01-01' AND '2024-12-31' AS day FROM VALUES ('z', DATE'2024-12-31'), ('', DATE'2025-01-01') AS t(s, d);

-- Each bound meets the value on its own.
SELECT a BETWEEN 9007199254740993L AND 1e300D AS inside FROM VALUES (9007199254740992L) AS t(a);

SELECT a IN (1, true) FROM VALUES (1) AS t(a);
SELECT a BETWEEN 1 AND true FROM VALUES (1) AS t(a);
SELECT s BETWEEN 2 AND 'a' AS inside FROM VALUES ('10') AS t(s);
