CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES (1, 0, 'x', false), (2, 5, '12', true), (3, NULL, NULL, NULL), (4, 2147483647, '7', true) AS t(id, n, s, numeric);

-- What a query guards against must not be evaluated.
SELECT id FROM t WHERE n != 0 AND 10 / n > 1;
SELECT id FROM t WHERE n = 0 OR 10 / n > 1;
SELECT 10 / n AS q FROM t WHERE n != 0;
SELECT q FROM (SELECT 10 / n AS q FROM t WHERE n != 0) WHERE q > 1;
SELECT CAST(s AS INT) AS v FROM t WHERE numeric;
SELECT id FROM (SELECT * FROM t WHERE numeric) WHERE CAST(s AS INT) > 10;
SELECT id FROM t WHERE upper(s) != 'X' AND CAST(s AS INT) > 10;
SELECT CASE WHEN n = 0 THEN NULL ELSE 10 div n END AS a, if(numeric, CAST(s AS INT), -1) AS b, coalesce(id, 1 div n) AS c FROM t;
SELECT if(n != 0, 10 div n, 0) AS a, if(n > 0, 10 div n, 1) AS b, n != 0 AND 10 div n > 0 AS c FROM t;
SELECT CASE WHEN n < 100 THEN n + 1 END AS a, CASE WHEN id < 3 THEN n + 1 END AS b FROM t;
SELECT if(id > 0, 1, 1 / 0) AS a, CASE WHEN id < 0 THEN CAST('x' AS INT) END AS b, if(false, 1 div 0, 2) AS c FROM t;
SELECT 10 / nullif(n, 0) AS q FROM t;
SELECT sum(CASE WHEN numeric THEN CAST(s AS INT) END) AS a, sum(CAST(s AS INT)) FILTER (WHERE numeric) AS b FROM t;
SELECT n FROM t GROUP BY n HAVING n != 0 AND 10 / n > 1;
SELECT 10 div n AS q FROM t GROUP BY n HAVING n != 0;
SELECT 10 div sum(n) AS q FROM t GROUP BY id HAVING sum(n) != 0;
SELECT 10 div sum(n) AS q FROM t GROUP BY id HAVING sum(n) != 0 ORDER BY q;
SELECT 10 div n AS q FROM t JOIN VALUES (2), (4) AS keep(id) USING (id);
SELECT 10 div n AS q FROM (SELECT n FROM t ORDER BY n DESC LIMIT 2);
SELECT n FROM (SELECT n FROM t ORDER BY n DESC LIMIT 2) WHERE 10 div n > 0;
SELECT 10 / n FROM t WHERE false;
SELECT 10 / id FROM range(3) LIMIT 0;

-- And what it does not guard against must fail.
SELECT 10 / n FROM t;
SELECT 10 % n FROM t;
SELECT id FROM t WHERE 10 div n > 1;
SELECT n + 1 FROM t;
SELECT CAST(s AS INT) FROM t;
SELECT CAST(n AS TINYINT) FROM t;
SELECT sum(10 / n) FROM t;
SELECT id FROM t ORDER BY 10 / n;
SELECT count(*) FROM t GROUP BY CAST(s AS INT);
SELECT * FROM t JOIN range(20) r ON CAST(s AS INT) = r.id;
SELECT array(1)[id] FROM t;
SELECT 1 / 0;
SELECT sum(1 div (id - 39999)) FROM range(40000);
