CREATE OR REPLACE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 3, 2.5D), (2, 'north', 'jam', NULL, 4D), (3, 'south', 'tea', 0, 2.5D), (4, NULL, 'tea', 5, NULL),
  (5, 'south', 'Éclair', 2, 1D), (6, NULL, NULL, -1, 8D), (7, 'north', 'tea', 3, 3D) AS t(id, region, item, n, price);

SELECT id, n FROM sales ORDER BY n, id;
SELECT id, n FROM sales ORDER BY n DESC, id DESC;
SELECT id, n FROM sales ORDER BY n ASC NULLS LAST, id;
SELECT id, region FROM sales ORDER BY region DESC NULLS FIRST, price NULLS LAST, id;
SELECT item, id FROM sales ORDER BY 1 DESC, 2;
SELECT * FROM sales ORDER BY 5, 1;
SELECT id FROM sales ORDER BY 1 + 1, 'a', NULL, id DESC;
SELECT -id AS id FROM sales ORDER BY id;
SELECT -id AS id FROM sales ORDER BY sales.id;
SELECT -id AS id FROM sales ORDER BY id + 0;
SELECT id AS k FROM sales ORDER BY n * k, k;
SELECT item FROM sales ORDER BY price DESC, id;
SELECT id, id FROM sales ORDER BY id DESC;
SELECT region, n FROM sales ORDER BY ALL;
SELECT region, n FROM sales ORDER BY ALL DESC NULLS FIRST;
SELECT DISTINCT region FROM sales ORDER BY sales.region DESC;
SELECT DISTINCT n AS m FROM sales ORDER BY -m;
-- differs: after DISTINCT, a key may repeat a selected expression, as in standard SQL
-- expect: : [["(n + 1)","int"]]
-- expect: [null]
-- expect: [4]
SELECT DISTINCT n + 1 FROM sales WHERE id < 3 ORDER BY n + 1;
-- differs: after DISTINCT, a key may repeat a selected expression, as in standard SQL
-- expect: : [["m","int"]]
-- expect: [null]
-- expect: [3]
SELECT DISTINCT n AS m FROM sales WHERE id < 3 ORDER BY n;
SELECT region, sum(n) FROM sales GROUP BY region ORDER BY sum(n) DESC;
SELECT region FROM sales GROUP BY region ORDER BY max(id) - min(id), region;
SELECT count(*) AS c FROM sales GROUP BY item ORDER BY item, c;
SELECT region, sum(n) AS n FROM sales GROUP BY region HAVING count(*) > 1 ORDER BY n;
-- differs: inside an aggregate a column wins over an alias, as it does in HAVING
-- expect: : [["region","string"],["n","bigint"]]
-- expect: [null,4]
-- expect: ["south",2]
-- expect: ["north",6]
SELECT region, sum(n) AS n FROM sales GROUP BY region ORDER BY min(n);
SELECT count(*) FROM sales ORDER BY max(id);
(SELECT item FROM sales) ORDER BY id DESC;

-- The order of values.
SELECT k FROM VALUES (double('nan')), (double('inf')), (1D), (NULL), (double('-inf')), (-1e-300), (4.9e-324) AS t(k) ORDER BY k;
SELECT i FROM VALUES (0D, 1), (-0D, 2), (0D, 3), (double('nan'), 4), (double('nan'), 5) AS t(k, i) ORDER BY k DESC, i;
SELECT k FROM VALUES ('😄'), ('\uffff'), ('é'), ('a'), ('Z'), (''), ('a\0'), ('abcdefghijklmnop2'), ('abcdefghijklmnop1'), (NULL) AS t(k) ORDER BY k;
SELECT k FROM VALUES (9007199254740993), (9007199254740992), (-9223372036854775808), (9223372036854775807), (0) AS t(k) ORDER BY k DESC;
SELECT k FROM VALUES (-2147483648), (2147483647), (NULL), (0) AS t(k) ORDER BY k DESC;
SELECT k FROM VALUES (1.5), (-18446744073709551617.0), (18446744073709551616.0), (-0.1) AS t(k) ORDER BY k;
SELECT k FROM VALUES (array(1, 2)), (array(1)), (array()), (array(NULL)), (NULL), (array(1, NULL)) AS t(k) ORDER BY k;
SELECT k FROM VALUES (named_struct('a', 1, 'b', 'y')), (named_struct('a', 1, 'b', NULL)), (named_struct('a', NULL, 'b', 'z')) AS t(k) ORDER BY k DESC;
SELECT a, b FROM VALUES (true, X'ff'), (false, X'7f'), (true, X'00'), (NULL, X'') AS t(a, b) ORDER BY a, b;

-- LIMIT and OFFSET.
SELECT id FROM sales ORDER BY id DESC LIMIT 2;
SELECT id FROM sales ORDER BY n NULLS LAST, id LIMIT 1 + 2 OFFSET 2;
SELECT id FROM sales ORDER BY id OFFSET 5;
SELECT id FROM sales ORDER BY id LIMIT ALL OFFSET 100;
SELECT id FROM sales ORDER BY id LIMIT 2147483647;
SELECT id FROM sales LIMIT 0;
SELECT count(*) FROM (SELECT * FROM sales LIMIT 3);
SELECT count(*) FROM (SELECT * FROM sales LIMIT 0);
SELECT * FROM (SELECT id FROM sales ORDER BY id LIMIT 4) WHERE id > 2;
SELECT * FROM (SELECT id FROM sales ORDER BY id OFFSET 4) WHERE id > 2;
SELECT * FROM (SELECT id FROM sales ORDER BY id LIMIT 4 OFFSET 1) ORDER BY id DESC LIMIT 2 OFFSET 1;
SELECT * FROM (SELECT id FROM sales ORDER BY id LIMIT 4 OFFSET 1) LIMIT 5 OFFSET 2;
SELECT id FROM range(40000) ORDER BY id % 1000 DESC, id LIMIT 3 OFFSET 39;
SELECT id FROM range(40000) ORDER BY CAST(id AS STRING) OFFSET 39997;
SELECT id FROM range(40000) LIMIT 3 OFFSET 16383;

SELECT id FROM sales ORDER BY 2;
SELECT id FROM sales ORDER BY 0;
SELECT id FROM sales ORDER BY nothing;
-- differs: the name is there twice, and Spark says that it is missing
-- expect: ! AMBIGUOUS_REFERENCE
SELECT id AS a, n AS a FROM sales ORDER BY a;
SELECT DISTINCT region FROM sales ORDER BY id;
SELECT region FROM sales GROUP BY region ORDER BY id;
SELECT id FROM sales ORDER BY sum(n);
SELECT map(1, 2) AS m FROM sales ORDER BY m;
SELECT id FROM sales LIMIT -1;
SELECT id FROM sales LIMIT 1.5;
SELECT id FROM sales LIMIT 1L;
SELECT id FROM sales LIMIT CAST(NULL AS INT);
SELECT id FROM sales LIMIT id;
SELECT id FROM sales OFFSET -1;
