CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES
  (1, array(1, 2), named_struct('n', 1, 's', 'é')), (2, array(1), named_struct('n', 1, 's', 'z')), (3, array(), named_struct('n', NULL, 's', '')),
  (4, NULL, NULL), (5, array(NULL), named_struct('n', NULL, 's', NULL)), (6, array(1, 2), named_struct('n', 1, 's', 'é')),
  (7, array(1, NULL), named_struct('n', -1, 's', 'a')), (8, array(0), NULL), (9, array(NULL), named_struct('n', NULL, 's', NULL)) AS t(id, a, s);
SELECT id, a = array(1, 2) AS eq, a < array(1, NULL) AS lt, a >= array(1L) AS ge, a <=> NULL AS absent, a IN (array(1), array(NULL)) AS listed FROM t;
SELECT id, s = named_struct('n', 1, 's', 'é') AS eq, s < (1, 'é') AS lt, (id, s.n) IN ((1, 1), (7, -1)) AS listed, greatest(a, array(1)) AS most FROM t;
SELECT id FROM t ORDER BY a, id;
SELECT id FROM t ORDER BY a DESC NULLS FIRST, id;
SELECT id FROM t ORDER BY s, id DESC;
SELECT id, a, s FROM t ORDER BY array(s, s) DESC, id LIMIT 4;
SELECT a, count(*), max(s) FROM t GROUP BY a;
SELECT s, sum(id), min(a), sort_array(collect_list(a)) AS lists FROM t GROUP BY s;
SELECT DISTINCT a, s FROM t;
SELECT count(DISTINCT a), count(DISTINCT s), size(collect_set(s)) AS distinctStructs FROM t;
SELECT l.id, r.id AS other, r.s FROM t l JOIN t r ON l.a = r.a;
SELECT l.id, r.id AS other, r.a FROM t l LEFT JOIN t r ON l.s <=> r.s AND l.id < r.id;
SELECT l.id, r.m FROM t l LEFT JOIN (SELECT id, map('k', array(s)) AS m FROM t WHERE id < 5) r ON l.id = r.id;
SELECT a FROM t EXCEPT SELECT array(1);
SELECT s FROM t WHERE id < 3 UNION ALL SELECT named_struct('n', 2L, 's', NULL);
SELECT count(*) AS n FROM VALUES (array(0.0D)), (array(-0.0D)), (array(CAST('NaN' AS DOUBLE))), (array(CAST('NaN' AS DOUBLE))) AS t(a) GROUP BY a;
SELECT count(*) AS n FROM VALUES (array('a', 'b')), (array('ab')), (array('ab', '')), (array('', 'ab')) AS t(a) GROUP BY a;
SELECT m = m FROM VALUES (map(1, 2)) AS t(m);
SELECT m FROM VALUES (map(1, 2)) AS t(m) ORDER BY m;
