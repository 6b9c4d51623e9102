SELECT a, b, a = b, a != b, a < b, a <= b, a > b, a >= b, a <=> b, a < 0D, a >= 0D, a = double('NaN') AS isNan, a < double('NaN') AS belowNan
FROM (SELECT double(x) AS a, double(y) AS b
  FROM VALUES ('0', '-0.0'), ('NaN', 'NaN'), ('NaN', 'Infinity'), ('Infinity', 'NaN'), ('-Infinity', '1'), ('1', NULL), (NULL, NULL) AS t(x, y));

SELECT a, b, a = b, a < b, a >= b, a <=> b, binary(a) < binary(b) AS bytes
FROM VALUES ('', ''), ('', 'a'), ('a', 'A'), ('a', 'a '), ('é', 'z'), ('😄', '～'), ('ab', 'abc'), (NULL, '') AS t(a, b);

SELECT a = b, a < b, a >= b, a <=> b
FROM VALUES (array(1, 2), array(1, 2)), (array(1), array(1, 0)), (array(NULL), array(0)), (array(1, NULL), array(1, NULL)), (array(), NULL) AS t(a, b);

SELECT a = b AS equal, a < b AS less, (a.x, a.y) = (1, 'a') AS tuple
FROM VALUES (named_struct('x', 1, 'y', 'a'), named_struct('x', 1, 'y', 'b')), (named_struct('x', NULL, 'y', 'a'), named_struct('x', NULL, 'y', 'a')) AS t(a, b);

-- Values of two types meet in a wider one.
SELECT i = f, l = d, l = m, i = m, f = 0.1, f = 0.1D, m = 0.1D, y < i, l > 9007199254740992L
FROM VALUES (16777217, 16777216F, 9007199254740993L, 9007199254740992D, 9007199254740993.0, 1Y), (0, 0.1F, 0L, -0.0D, 0.1, -1Y) AS t(i, f, l, d, m, y);

SELECT a = 1 AS one, a > 1 AS above, a < b AS below
FROM (SELECT CAST(x AS DECIMAL(38, 37)) AS a, CAST(1 AS DECIMAL(38, 0)) AS b FROM VALUES ('1.0000000000000000000000000000000000001'), ('0.6') AS t(x));

SELECT s = 1, s < 1.5, s = true, s > 0.5F FROM VALUES ('1'), (' 0 '), (NULL) AS t(s);

SELECT d = '2024-02-29' AS text, d < ts AS instant, ts = '2024-02-29 00:00:01' AS exact, d = ntz AS local, i > INTERVAL 23 HOUR AS longer
FROM VALUES (DATE'2024-02-29', TIMESTAMP'2024-02-29 00:00:01', TIMESTAMP_NTZ'2024-02-29 00:00:00', INTERVAL 1 DAY) AS t(d, ts, ntz, i);

SELECT s = 1 FROM VALUES ('1.0') AS t(s);
SELECT a = 1 FROM VALUES (true) AS t(a);
SELECT a = 1 FROM VALUES (DATE'2024-01-01') AS t(a);
SELECT a = a FROM VALUES (map(1, 2)) AS t(a);
