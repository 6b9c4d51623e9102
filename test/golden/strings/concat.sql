SELECT concat(a, b), a || b || a AS piped, concat(a), concat(), concat(a, 1, true), concat(CAST(a AS BINARY), CAST(b AS BINARY)) AS c
FROM VALUES ('a', 'b'), ('', ''), ('é', '😄'), (NULL, 'b'), ('a', NULL) AS t(a, b);
SELECT concat(a, b), concat(a, array(1.5)) AS c, reverse(a), reverse(b)
FROM VALUES (array(1, 2), array(NULL, 3)), (array(), array(4)), (NULL, array(5)) AS t(a, b);
SELECT reverse(a), concat(a, a) FROM VALUES (array(array('a', 'b'), NULL, array())) AS t(a);
SELECT concat_ws(s, a, b, a), concat_ws(s), concat_ws('-', a, NULL, 1, array(1, NULL, 2)) AS c
FROM VALUES (', ', 'a', array('b', NULL, '')), ('😄', NULL, array('é')), ('-', '', NULL), (NULL, 'a', array('b')), ('-', NULL, array()) AS t(s, a, b);
SELECT concat_ws(',', named_struct('a', 1));
