CREATE TEMP VIEW t AS SELECT * FROM VALUES (1, 'x', 10, 1.5), (1, 'é', 20, 2.5), (1, 'x', NULL, 0.5), (2, NULL, 30, NULL), (NULL, 'x', 5, 1.5) AS t(a, b, c, d);
CREATE TEMP VIEW nothing AS SELECT * FROM t WHERE c > 100;

SELECT a, b, sum(c), count(*), sum(a), grouping(a), grouping(b), grouping_id(), grouping_id(a, b) FROM t GROUP BY ROLLUP (a, b);
SELECT a, b, max(d), count(DISTINCT c), count(*) FILTER (WHERE c > 5) AS n, grouping_id() FROM t GROUP BY CUBE (a, b);
SELECT a, b, count(*) FROM t GROUP BY a, b WITH ROLLUP;
SELECT a, b, count(*) FROM t GROUP BY a, b WITH CUBE;
SELECT a, b, c, count(*), grouping_id() FROM t GROUP BY GROUPING SETS ((a, b), c, (), (b));
SELECT a, b, grouping_id() FROM t GROUP BY b, a GROUPING SETS ((a));
SELECT a, b, grouping_id() FROM t GROUP BY b GROUPING SETS ((a));
SELECT a, b, c, count(*), grouping_id() FROM t GROUP BY ROLLUP (b), a, CUBE ((c, b));
SELECT a, b, count(*), grouping_id() FROM t GROUP BY GROUPING SETS ((b), ROLLUP (a, b), GROUPING SETS (a, ()));
SELECT a, count(*), grouping_id() FROM t GROUP BY GROUPING SETS (a, a, (a, a));
SELECT count(*), sum(c) FROM t GROUP BY GROUPING SETS (());

-- Keys that cannot be null in the input can be in the result.
SELECT id % 2 AS k, id % 2 + 1 AS next, array(id % 2) AS list, coalesce(id % 2, -1) AS filled, sum(id) FROM range(5) GROUP BY ROLLUP (id % 2);
-- differs: a window can read a key that is selected too
-- expect: : [["id","bigint"],["absent","boolean"],["before","bigint"],["most","bigint"]]
-- expect: [null,true,0,2]
-- expect: [0,false,null,2]
-- expect: [1,false,0,2]
-- expect: [2,false,1,2]
SELECT id, id IS NULL AS absent, lag(id, 1, 0) OVER (ORDER BY id) AS before, max(id) OVER () AS most FROM range(3) GROUP BY ROLLUP (id) ORDER BY id;
SELECT id FROM range(3) GROUP BY CUBE (id) HAVING id IS NULL;
SELECT * FROM (SELECT id, count(*) AS n FROM range(3) GROUP BY ROLLUP (id)) WHERE id IS NULL OR id = 1;
-- differs: Spark loses the key, with an internal error
-- expect: : [["id","bigint"]]
-- expect: [0]
-- expect: [null]
SELECT id FROM range(3) GROUP BY ROLLUP (id) HAVING NOT EXISTS (SELECT 1 FROM t WHERE a = id);
SELECT upper(b) AS k, a, count(*) FROM t GROUP BY ROLLUP (k, 2);
SELECT upper(b) AS k, grouping(upper(b)) AS g FROM t GROUP BY ROLLUP (upper(b));
-- differs: grouping finds a key that was given by its alias
-- expect: : [["k","string"],["a","int"],["g","tinyint"],["count(1)","bigint"]]
-- expect: ["X",1,0,2]
-- expect: ["X",null,0,1]
-- expect: ["É",1,0,1]
-- expect: [null,2,0,1]
-- expect: ["X",null,0,3]
-- expect: ["É",null,0,1]
-- expect: [null,null,0,1]
-- expect: [null,null,1,5]
SELECT upper(b) AS k, a, grouping(upper(b)) AS g, count(*) FROM t GROUP BY ROLLUP (k, 2);
SELECT array(a) AS k, count(*) FROM t GROUP BY CUBE (array(a));
SELECT a, b, sum(c) AS s FROM t GROUP BY CUBE (a, b) HAVING grouping(a) = 1;
SELECT a, b, sum(c) AS s FROM t GROUP BY CUBE (a, b) ORDER BY grouping_id() DESC, a, b;
-- differs: HAVING and ORDER BY can both ask for the grouping
-- expect: : [["a","int"],["b","string"],["s","bigint"]]
-- expect: [null,null,65]
-- expect: [null,null,30]
-- expect: [null,"x",15]
-- expect: [null,"é",20]
SELECT a, b, sum(c) AS s FROM t GROUP BY CUBE (a, b) HAVING grouping(a) = 1 ORDER BY grouping_id() DESC, t.b;
SELECT a, b, rank() OVER (PARTITION BY grouping_id() ORDER BY sum(c)) AS place FROM t GROUP BY ROLLUP (a, b);
SELECT DISTINCT a FROM t GROUP BY CUBE (a, b);
SELECT rollup, cube, grouping FROM VALUES (1, 2, 3) AS v(rollup, cube, grouping) GROUP BY rollup, cube, grouping;

-- With no rows there is not even a total.
SELECT a, count(*) FROM nothing GROUP BY ROLLUP (a);
SELECT count(*) FROM nothing GROUP BY GROUPING SETS (());

SELECT c FROM t GROUP BY ROLLUP (a);
SELECT grouping(c) FROM t GROUP BY CUBE (a, b);
SELECT grouping_id(b, a) FROM t GROUP BY CUBE (a, b);
SELECT grouping_id(a) FROM t GROUP BY CUBE (a, b);
SELECT grouping(a) FROM t GROUP BY a;
SELECT grouping_id() FROM t;
-- differs: the error is the one that a plain GROUP BY gives
-- expect: ! GROUP_BY_AGGREGATE
SELECT a FROM t GROUP BY ROLLUP (a, sum(c));
SELECT a FROM t GROUP BY CUBE (a, ());
