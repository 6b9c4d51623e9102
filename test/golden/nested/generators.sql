CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES
  (1, array('a', NULL, 'é'), map('k', 1, 'l', NULL), array(named_struct('x', 1, 'y', array(2)), NULL)),
  (2, array(), map(), array()), (3, NULL, NULL, NULL), (4, array(''), map('', 0), array(named_struct('x', NULL, 'y', array()))) AS t(id, a, m, s);
SELECT id, explode(a) FROM t;
SELECT id, explode_outer(a) AS letter FROM t;
SELECT explode(m), id FROM t;
SELECT id, explode_outer(m) AS (k, v) FROM t;
SELECT id, posexplode(a) FROM t;
SELECT id, posexplode(slice(a, 2, 2)) FROM t;
SELECT id, posexplode_outer(a) FROM t;
SELECT id, posexplode_outer(m) FROM t;
SELECT id, explode(s) FROM t;
SELECT id, inline(s) FROM t;
SELECT id, inline_outer(s) FROM t;
SELECT id, letter, k FROM t LATERAL VIEW explode(a) AS letter LATERAL VIEW OUTER explode(m) entries AS k, v WHERE letter IS NOT NULL;
SELECT id, row, cell FROM t LATERAL VIEW explode(array(array(id), array(id, -id))) AS row LATERAL VIEW explode(row) AS cell;
SELECT count(*), sum(n), count(DISTINCT text) FROM (SELECT n, repeat('x', n % 3) AS text FROM t LATERAL VIEW explode(sequence(1, id * 10000)) AS n);
SELECT explode(id) FROM t;
SELECT inline(a) FROM t;
SELECT id, stack(2, id, 'a', -id) FROM t;
SELECT stack(3, a, NULL, array('z', NULL)) AS list FROM t;
SELECT stack(3, id) FROM t WHERE id = 1;
SELECT stack(2, 1, 'a', 'b');
SELECT stack(0, 1);
