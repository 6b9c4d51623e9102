CREATE OR REPLACE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 3, 2.5D), (2, 'north', 'jam', NULL, 4D), (3, 'south', 'tea', 0, 2.5D), (4, NULL, 'tea', 5, NULL),
  (5, 'south', 'Éclair', 2, 1D), (6, NULL, NULL, -1, 8D), (7, 'north', 'tea', 3, 3D) AS t(id, region, item, n, price);

SELECT count(*), count(n), sum(n), avg(n), min(item), max(price) FROM sales;
SELECT count(*), count(n), sum(n), max(item) FROM sales WHERE id > 100;
SELECT count(*), sum(n) FROM sales WHERE false;
SELECT region, count(*) FROM sales WHERE false GROUP BY region;
SELECT count(*) FROM sales WHERE id > 100 GROUP BY 'constant';
SELECT count(*), 1 + max(2);
SELECT 1 AS one FROM (SELECT count(*) FROM sales WHERE id > 100);
SELECT count(*) FROM (SELECT DISTINCT region FROM sales);
SELECT region, item, count(*), sum(n * price) FROM sales GROUP BY region, item;
SELECT count(*) FROM sales GROUP BY region, region;
SELECT item FROM sales GROUP BY item;
SELECT sales.region, upper(REGION) FROM sales GROUP BY Region;
SELECT n + 1, (n + 1) * 2, sum(id) / count(*) + (n + 1) FROM sales GROUP BY n + 1;
SELECT 1 + n AS m FROM sales GROUP BY n + 1;
SELECT n + sum(n) AS a FROM sales GROUP BY n;
SELECT * FROM VALUES (1, 2), (1, 2) AS t(a, b) GROUP BY a, b;
SELECT s.x, count(*) FROM VALUES (named_struct('x', 1, 'y', 1)), (named_struct('x', 1, 'y', 2)) AS t(s) GROUP BY s.x;
SELECT s.x, count(*) FROM VALUES (named_struct('x', 1, 'y', 1)), (named_struct('x', 1, 'y', 2)) AS t(s) GROUP BY s;
SELECT region, count(DISTINCT item), count(DISTINCT n), sum(DISTINCT n), count(n) FROM sales GROUP BY region;
SELECT region, count(*) FILTER (WHERE n > 0), sum(10 div n) FILTER (WHERE n > 0) AS s FROM sales GROUP BY region;
SELECT region, count(*) FILTER (WHERE n > 0), count(DISTINCT item) FILTER (WHERE id > 1) FROM sales GROUP BY region;
SELECT max(total) FROM (SELECT sum(n) AS total FROM sales GROUP BY region);

-- Keys of every kind.
SELECT k, count(*) FROM VALUES (0D), (-0D), (double('nan')), (-double('nan')), (NULL), (double('inf')) AS t(k) GROUP BY k;
SELECT k, count(*) FROM VALUES (-0F), (0F), (float('nan')), (float('nan')) AS t(k) GROUP BY k;
SELECT k, count(*) FROM VALUES (array(-0D)), (array(0D)), (array(NULL)), (array()), (NULL) AS t(k) GROUP BY k;
SELECT k, count(*) FROM VALUES (named_struct('a', NULL, 'b', 'x')), (named_struct('a', 0, 'b', 'x')), (named_struct('a', NULL, 'b', 'x')), (NULL) AS t(k) GROUP BY k;
SELECT a, b, count(*) FROM VALUES ('a', 'bc'), ('ab', 'c'), ('', NULL), (NULL, ''), ('', ''), ('a', 'bc') AS t(a, b) GROUP BY a, b;
SELECT a, b, count(*) FROM VALUES (0, NULL), (NULL, 0), (0, 0), (NULL, NULL), (-2147483648, 2147483647), (0, NULL) AS t(a, b) GROUP BY a, b;
SELECT k, count(*) FROM VALUES (9007199254740992), (9007199254740993), (9007199254740993), (-9223372036854775808) AS t(k) GROUP BY k;
SELECT k, count(*) FROM VALUES (1.0), (1.00), (18446744073709551617.0), (NULL) AS t(k) GROUP BY k;
SELECT a, b, c, d, e, count(*) FROM VALUES (true, DATE '2020-01-01', X'00', NULL, TIMESTAMP '2020-01-01'), (true, DATE '2020-01-01', X'00', NULL, TIMESTAMP '2020-01-01'), (NULL, NULL, X'', NULL, NULL) AS t(a, b, c, d, e) GROUP BY ALL;
SELECT count(*), sum(c), max(c), min(k) FROM (SELECT id % 20011 AS k, count(*) AS c FROM range(50000) GROUP BY 1);
SELECT count(*), max(c), max(k) FROM (SELECT CAST(id % 5003 AS STRING) AS k, sum(id) AS c FROM range(20000) GROUP BY k);

-- Ordinals, aliases and ALL.
SELECT count(*), region FROM sales GROUP BY 2;
-- differs: positions count the columns of a star, as they do in ORDER BY
-- expect: : [["a","int"],["b","int"],["count(1)","bigint"]]
-- expect: [1,2,2]
SELECT *, count(*) FROM VALUES (1, 2), (1, 2) AS t(a, b) GROUP BY 2, 1;
SELECT 5 AS five, count(*) FROM sales GROUP BY 1;
SELECT 5 AS five, count(*) FROM sales GROUP BY five;
SELECT count(*) FROM sales GROUP BY 1 + 1;
SELECT upper(item) AS label, count(*) FROM sales GROUP BY label;
SELECT n % 2 AS n, count(*) FROM sales GROUP BY n;
SELECT n AS m, count(*) FROM sales GROUP BY m, m + 1;
SELECT region, n > 0 AS some, sum(id), 1 FROM sales GROUP BY ALL;
SELECT sum(id) FROM sales WHERE false GROUP BY ALL;
SELECT all, count(*) FROM VALUES (1, 1), (1, 2) AS t(all, b) GROUP BY all;
SELECT id + sum(n) FROM sales GROUP BY ALL;
SELECT region, sum(n) AS total, total * 2 AS twice, upper(region) AS r, r || '!' AS loud FROM sales GROUP BY region;
-- differs: aliases are simply out of scope inside an aggregate
-- expect: ! UNRESOLVED_COLUMN.WITH_SUGGESTION
SELECT n + 1 AS m, sum(m) FROM sales GROUP BY n;

-- HAVING.
SELECT region FROM sales GROUP BY region HAVING count(*) > 2;
SELECT region, sum(n) AS total FROM sales GROUP BY region HAVING total > 2 AND max(id) < 7;
SELECT sum(n) FROM sales GROUP BY region HAVING region IS NULL OR sales.region = 'south';
SELECT region, sum(n) AS n FROM sales GROUP BY region HAVING n > 3;
SELECT region, sum(n) AS n FROM sales GROUP BY region HAVING max(n) > 3;
SELECT -n AS n FROM sales GROUP BY n HAVING n > 0;
SELECT count(*) FROM sales GROUP BY n + 1 HAVING n + 1 > 2;
SELECT count(*) FROM sales HAVING min(id) = 1;
SELECT count(*) FROM sales HAVING false;
SELECT 1 AS one FROM sales HAVING true;
SELECT * FROM (SELECT count(*) AS c FROM sales) WHERE 1 = 0;
SELECT * FROM (SELECT region, count(*) AS c FROM sales GROUP BY region) WHERE region = 'north' AND c > 1;
SELECT DISTINCT count(*) FROM sales GROUP BY region;

SELECT id FROM sales GROUP BY region;
SELECT id, count(*) FROM sales;
SELECT n FROM sales GROUP BY n + 1;
SELECT region FROM sales GROUP BY region HAVING id > 1;
SELECT region FROM sales GROUP BY region HAVING count(*);
SELECT region FROM sales GROUP BY 2;
SELECT region FROM sales GROUP BY 0;
SELECT count(*) FROM sales GROUP BY 1;
SELECT count(*) AS c FROM sales GROUP BY c;
SELECT 1 FROM sales GROUP BY sum(n);
SELECT sum(max(n)) FROM sales;
SELECT id FROM sales WHERE sum(n) > 1;
SELECT 1 FROM sales GROUP BY nothing;

SELECT m, count(*) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)), (map(1, 2)) AS t(m) GROUP BY m;
SELECT count(DISTINCT m) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)) AS t(m);
