SELECT CASE WHEN a > 5 THEN (SELECT 1 div b FROM VALUES (0) AS u(b)) ELSE a END FROM VALUES (1), (2) AS t(a);
-- differs: a subquery's rows are counted only where its value is used
-- expect: : [["(IF((a > 5), scalarsubquery(), a))","int"]]
-- expect: [1]
-- expect: [2]
SELECT IF(a > 5, (SELECT b FROM VALUES (1), (2) AS u(b)), a) FROM VALUES (1), (2) AS t(a);
SELECT coalesce(a, (SELECT max(1 div b) FROM VALUES (0), (1) AS u(b))) FROM VALUES (1), (2) AS t(a);
SELECT CASE WHEN false THEN (SELECT b FROM VALUES (1), (2) AS u(b)) ELSE a END FROM VALUES (1), (2) AS t(a);
SELECT IF(1 = 1, a, (SELECT max(1 div b) FROM VALUES (0), (1) AS u(b))) FROM VALUES (1), (2) AS t(a);
SELECT coalesce(7, (SELECT b FROM VALUES (1), (2) AS u(b))) FROM VALUES (1), (2) AS t(a);
SELECT a FROM VALUES (1), (2) AS t(a) WHERE true OR a = (SELECT b FROM VALUES (1), (2) AS u(b));
SELECT a FROM VALUES (1), (2) AS t(a) WHERE 1 = 0 AND a IN (SELECT 1 div b FROM VALUES (0), (2) AS u(b));
SELECT a > 5 AND EXISTS (SELECT 1 FROM VALUES (0), (2) AS u(b) WHERE 1 div b > 0) FROM VALUES (1), (2) AS t(a);
SELECT CASE WHEN a > 5 THEN (SELECT max(1 div id) FROM range(2)) ELSE a END FROM range(1, 3) AS t(a);
