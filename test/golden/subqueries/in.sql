CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (1, 1), (2, 20), (3, NULL), (NULL, 3), (NULL, NULL), (4, 0), (4, 0) AS t(a, b);
CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 1), (1, 2), (2, NULL), (NULL, 3), (4, 0), (5, 5), (5, 5) AS t(c, d);
CREATE TEMP VIEW nothing AS SELECT * FROM r WHERE d > 100;

SELECT * FROM l WHERE a IN (SELECT c FROM r);
SELECT * FROM l WHERE a IN (SELECT c FROM nothing);
SELECT * FROM l WHERE a + 1 IN (SELECT c * 1.0 FROM r);
-- differs: VALUES starts a query here, where Spark takes it for a function
-- expect: : [["a","int"],["b","int"]]
-- expect: [1,10]
-- expect: [1,1]
-- expect: [3,null]
SELECT * FROM l WHERE a IN (VALUES (1), (3));
SELECT * FROM l WHERE a IN ((SELECT 1) UNION ALL (SELECT 2));
SELECT * FROM l WHERE a IN (SELECT a FROM l GROUP BY a HAVING sum(b) > 5);
SELECT * FROM l WHERE a IN (SELECT c FROM r ORDER BY c DESC LIMIT 3);
SELECT * FROM l WHERE (a, b) IN (SELECT c, d FROM r);
SELECT * FROM l WHERE b IN (SELECT d FROM r WHERE c = a);
SELECT * FROM l WHERE b IN (SELECT count(*) - 1 FROM r WHERE c = a);
SELECT * FROM l WHERE a IN (SELECT c FROM r WHERE d = b UNION SELECT 3);
SELECT * FROM l WHERE a IN (SELECT c FROM r WHERE c IN (SELECT a FROM l) AND d >= (SELECT 0.5 * sum(b) FROM l WHERE a = c));
SELECT * FROM VALUES ('é'), ('e'), (''), (NULL) AS t(s) WHERE s IN (SELECT * FROM VALUES ('é'), (''));
SELECT * FROM VALUES (double('NaN')), (-0.0D), (1D) AS t(x) WHERE x IN (SELECT * FROM VALUES (double('NaN')), (0D));

-- NOT IN is never true once a null might be the match.
SELECT * FROM l WHERE a NOT IN (SELECT c FROM r);
SELECT * FROM l WHERE a NOT IN (SELECT c FROM r WHERE c IS NOT NULL);
SELECT * FROM l WHERE a NOT IN (SELECT c FROM nothing);
SELECT * FROM l WHERE NULL NOT IN (SELECT c FROM nothing);
SELECT * FROM l WHERE a NOT IN (SELECT NULL);
SELECT * FROM range(7) WHERE id NOT IN (SELECT id * 2 FROM range(3));
SELECT * FROM range(7) WHERE id NOT IN (SELECT c FROM r WHERE d <> 3);
SELECT * FROM l WHERE b NOT IN (SELECT d FROM r WHERE c = a);
SELECT * FROM l WHERE b NOT IN (SELECT d FROM r WHERE c > a);
SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM r);
SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM r WHERE c + d > 0);
SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM nothing);
SELECT * FROM l WHERE (a, 1) NOT IN (SELECT c, coalesce(d, 1) FROM r);
SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM r WHERE d <= b);
SELECT * FROM l WHERE a NOT IN (SELECT c FROM r WHERE c > 1 AND rand(1) < 2);

-- Away from the top of WHERE. Spark gives false where the standard has null.
SELECT * FROM l WHERE b = 20 OR a IN (SELECT d FROM r);
SELECT * FROM l WHERE b = 3 OR a NOT IN (SELECT c FROM r WHERE c > 1);
SELECT * FROM l WHERE NOT (b = 20 OR a IN (SELECT c FROM r WHERE c > 1));
SELECT a, a IN (SELECT c FROM r), a NOT IN (SELECT c FROM r), a NOT IN (SELECT c FROM r WHERE c > 1), a NOT IN (SELECT c FROM nothing) FROM l;
SELECT a, b, (a, b) IN (SELECT c, d FROM r), (a, b) NOT IN (SELECT c, d FROM r), b IN (SELECT d FROM r WHERE c = a) FROM l;
SELECT a, (a IN (SELECT c FROM r)) IS NULL AS x, CASE WHEN a IN (SELECT c FROM r) THEN 1 ELSE 0 END AS y FROM l;
SELECT a, sum(b) AS s FROM l GROUP BY a HAVING sum(b) IN (SELECT d FROM r);
SELECT count(*) FILTER (WHERE a IN (SELECT c FROM r)) AS n, sum(if(a NOT IN (SELECT 1), 1, 0)) AS m FROM l;
SELECT * FROM l LEFT JOIN r ON a = c AND d IN (SELECT a FROM l);

SELECT * FROM l WHERE a IN (SELECT c, d FROM r);
SELECT * FROM l WHERE (a, b) IN (SELECT c FROM r);
SELECT * FROM l WHERE a IN (SELECT array(c) FROM r);
