SELECT hash(a), xxhash64(a), hash(a, a), xxhash64(a, a)
FROM VALUES (NULL), (''), ('a'), ('abcd'), ('abcdé'), ('😄😄😄é'), (repeat('x', 31)), (repeat('y', 32)), (repeat('abcdefg', 11)) AS t(a);
SELECT hash(a), hash(tinyint(a % 100)) AS b, hash(bigint(a) * 4000) AS c, hash(float(a)) AS d, hash(double(a)) AS e, hash(a > 0) AS f,
  xxhash64(a), xxhash64(bigint(a) * 4000) AS g, xxhash64(double(a), float(a)) AS h
FROM VALUES (0), (1), (-1), (2147483647), (-2147483648), (NULL) AS t(a);
SELECT hash(count(*)) AS a, hash(sum(a)) AS b, xxhash64(sum(a)) AS c FROM VALUES (-2147483648), (-2147483648), (-5) AS t(a);
SELECT hash(a), hash(float(a)) AS b FROM VALUES (-0D), (double('nan')), (double('inf') - double('inf')) AS t(a);
SELECT hash(a), hash(CAST(a AS DECIMAL(30, 2))) AS b, xxhash64(CAST(a AS DECIMAL(38, 20))) AS c FROM VALUES (0.00), (1.27), (1.28), (-1.28), (-1.29) AS t(a);
SELECT hash(a), hash(b), hash(c), hash(d), hash(e), hash(f), xxhash64(a, b, c, d, e, f)
FROM VALUES (DATE '1969-01-02', TIMESTAMP '2020-01-02 03:04:05.678901', INTERVAL '3' MONTH, INTERVAL '-2' DAY, array(1, NULL, 2),
  named_struct('x', 'a', 'y', array('b'))) AS t(a, b, c, d, e, f);
SELECT hash(map(1, 2));
