CREATE OR REPLACE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 3, 2.5D), (2, 'north', 'jam', NULL, 4D), (3, 'south', 'tea', 0, 2.5D), (4, NULL, 'tea', 5, NULL),
  (5, 'south', 'Éclair', 2, 1D), (6, NULL, NULL, -1, 8D), (7, 'north', 'tea', 3, 3D) AS t(id, region, item, n, price);

SELECT * FROM sales;
SELECT sales.*, id + 1, s FROM sales, VALUES ('x') AS v(s) WHERE id < 3;
SELECT id, id, id AS n, n FROM sales WHERE n > 0;
SELECT 1 AS a WHERE false;
-- differs: an untyped null serves as a boolean here, as it does everywhere else
-- expect: : [["a","int"]]
SELECT 1 AS a WHERE NULL;
SELECT id FROM sales WHERE NOT (n > 0);
SELECT id FROM sales WHERE n > 2 OR price > 3;
SELECT id FROM sales WHERE region IS NULL AND (item = 'tea' OR item IS NULL);
SELECT id FROM sales WHERE n NOT IN (3, NULL);
SELECT ALL region FROM sales;
SELECT DISTINCT region FROM sales;
SELECT DISTINCT region, item, n FROM sales;
SELECT DISTINCT n % 2, 'k' FROM sales;
SELECT DISTINCT * FROM VALUES (0D), (-0D), (double('nan')), (double('nan')), (NULL), (NULL);
SELECT DISTINCT * FROM VALUES (array(1, NULL), (1, 'a')), (array(1, NULL), (1, 'a')), (array(), (1, 'a')), (NULL, NULL);
TABLE sales;

-- Stars.
SELECT s.*, t.s.* FROM VALUES (named_struct('x', 1, 'y', 'a')), (NULL) AS t(s);
SELECT * EXCEPT (region, PRICE) FROM sales WHERE id = 1;
SELECT s.* EXCEPT (id), 0 AS z FROM sales s WHERE id = 1;
SELECT * EXCEPT (s.id) FROM sales s WHERE id = 1;
SELECT * EXCEPT (s.x) FROM VALUES (1, named_struct('x', 1, 'y', 'a')) AS t(a, s);
SELECT * EXCEPT (nothing) FROM sales;
SELECT * EXCEPT (id, id) FROM sales;
SELECT array(*) AS a, coalesce(t.*) AS c FROM VALUES (NULL, 2) AS t(a, b);

-- An alias can be used to its right, unless a column has its name.
SELECT n * 2 AS twice, twice + 1 AS more, more * twice AS most, twice FROM sales;
SELECT id + 10 AS id, id + 1 AS next FROM sales;
SELECT 1 AS a, a + 1;
SELECT named_struct('x', id) AS s, s.x + 1 AS y FROM sales;
SELECT rand() AS r, r = r AS same FROM sales WHERE false;
SELECT b + 1 AS a, 1 AS b;
SELECT 1 AS a, 2 AS a, a + 1;
SELECT n AS m FROM sales WHERE m > 0;

-- Inline tables and ranges.
VALUES (1, 'a'), (2, NULL);
VALUES 1, 2.5, NULL;
VALUES (2), (1) AS t(a) ORDER BY a;
SELECT * FROM (VALUES (1, 1Y), (3000000000, 1.5D)) AS t(a, b);
SELECT * FROM (VALUES (1), (2) AS t(a));
SELECT t.col2 FROM VALUES (1 + 1, upper('a')) t;
SELECT * FROM VALUES (DATE '2020-01-01'), (TIMESTAMP '2020-01-01 01:00:00');
SELECT * FROM VALUES (array(1)), (array(2.5, NULL)), (array());
SELECT * FROM VALUES (1, 2), (3);
SELECT * FROM VALUES (1), (true);
SELECT * FROM VALUES (1), ('2');
SELECT * FROM VALUES (1) AS t(a, b);
SELECT * FROM VALUES (1, 2) AS t(a);
-- differs: VALUES may hold what is known only when the query runs, as parameters are
-- expect: : [["small","boolean"]]
-- expect: [true]
SELECT col1 < 1 AS small FROM VALUES (rand());
SELECT * FROM VALUES (a);
-- differs: the cause is reported, and not wrapped
-- expect: ! DIVIDE_BY_ZERO
SELECT * FROM VALUES (1 / 0);
SELECT * FROM range(3);
SELECT r.n FROM range(2, 10, 3) AS r(n);
SELECT id FROM range(5, 0, -2, 2);
SELECT count(*), sum(id) FROM range(1 + 40000);
SELECT * FROM range(-1);
SELECT * FROM range(1, 2, 0);
SELECT * FROM range();
SELECT * FROM range(NULL);

-- Derived tables and common table expressions.
SELECT x FROM (SELECT n + 1 AS x FROM sales) WHERE x > 1;
SELECT d.a, b FROM (SELECT id, item FROM sales) AS d(a, b) WHERE a = 5;
SELECT * FROM (SELECT id, id FROM sales WHERE id = 1);
SELECT * FROM ((SELECT 1 AS a)) t;
SELECT * FROM (sales) WHERE sales.id = 1;
(SELECT 1 AS a);
WITH a AS (SELECT id FROM sales WHERE id < 3), b(x) AS (SELECT id * 2 FROM A) SELECT * FROM a, b;
WITH sales AS (SELECT id FROM sales WHERE id = 2) SELECT * FROM sales;
WITH a AS (SELECT 1 AS x) SELECT * FROM (WITH a AS (SELECT x + 1 AS x FROM a) SELECT * FROM a) AS i, a;
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a;
WITH a AS (SELECT * FROM b), b AS (SELECT 2) SELECT * FROM a;
WITH a(x, y) AS (SELECT 1) SELECT * FROM a;
SELECT * FROM (SELECT 1) AS t(a, b);
SELECT sales.id FROM (SELECT * FROM sales);
SELECT sales.id FROM sales AS s;

-- Views.
CREATE TEMPORARY VIEW named(a, b) AS SELECT id, item FROM sales WHERE id = 1;
SELECT NAMED.a, b FROM Named;
CREATE TEMP VIEW NAMED AS SELECT 1;
CREATE OR REPLACE TEMP VIEW NAMED AS SELECT 2 AS c;
SELECT * FROM named;
DROP VIEW named;
DROP VIEW IF EXISTS named;
SELECT * FROM named;
