CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, 'x', 10, 1.5), (1, 'é', 20, 2.5), (1, 'x', NULL, 0.5), (2, NULL, 30, NULL), (NULL, 'x', 5, 1.5) AS t(a, b, c, d);
CREATE TEMP VIEW nothing AS SELECT * FROM t WHERE c > 100;

SELECT * FROM t UNPIVOT (v FOR n IN (c, d AS `é`));
SELECT u.* FROM t UNPIVOT INCLUDE NULLS (v FOR n IN (C, t.d)) u;
SELECT t.a, v FROM t UNPIVOT EXCLUDE NULLS (v FOR n IN (c, c again)) WHERE n = 'again';
SELECT * FROM t UNPIVOT ((v, w) FOR n IN ((a, c), (c, d) AS z));
SELECT * FROM t UNPIVOT INCLUDE NULLS ((v, w) FOR n IN ((a, b), (c, b)));
SELECT * FROM VALUES (1, 2) AS v(p, q) UNPIVOT (v FOR n IN (p, q));
SELECT * FROM (SELECT a, b, c FROM t) PIVOT (sum(c) FOR b IN ('x', 'é' AS e)) UNPIVOT (c FOR b IN (x, e));
SELECT * FROM nothing UNPIVOT (v FOR n IN (c, d));

SELECT * FROM t UNPIVOT (v FOR n IN (b, c));
SELECT * FROM t UNPIVOT ((v, w) FOR n IN ((a, c, d)));
SELECT * FROM t UNPIVOT (v FOR n IN (missing));
SELECT c FROM t UNPIVOT (v FOR n IN (c));
