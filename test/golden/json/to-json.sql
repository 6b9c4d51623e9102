SELECT to_json(struct(*)) AS json FROM VALUES
  (true, -1Y, 9223372036854775807L, 1.5F, 1e20D, 0.0000001, X'0AFF', 'é\n\u0001"\\/😀'),
  (NULL, NULL, NULL, CAST('-Infinity' AS FLOAT), CAST('NaN' AS DOUBLE), 0.0000000, X'', ''),
  (false, 0Y, 0L, 0.1F, -0.0D, -0.0000012, NULL, NULL) AS t(b, y, n, f, d, m, x, `s"`);
SELECT to_json(array(m)) FROM VALUES (0.0000000120), (-0.0000000001), (12345678901234567890.5) AS t(m);
SELECT to_json(struct(*)) AS json FROM VALUES
  (DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05.678912', TIMESTAMP_NTZ '1960-01-02 03:04:05', INTERVAL '1' DAY, INTERVAL '1-2' YEAR TO MONTH) AS t(day, ts, ntz, dt, ym);
SELECT to_json(a), to_json(m), to_json(s), to_json(s, map('ignoreNullFields', 'false')) AS whole, to_json(slice(a, 2, 1)) AS second
FROM VALUES (array(array(1), NULL), map('é', array(named_struct('x', NULL)), '"', NULL), named_struct('a', NULL, 'b', named_struct('c', NULL))), (array(), map(), NULL), (NULL, NULL, NULL) AS t(a, m, s);
SELECT to_json(map(k, 1)) AS ints, to_json(map(k / 2, 1)) AS doubles, to_json(map(k > 0, 1)) AS flags FROM VALUES (3) AS t(k);
SELECT to_json(s, map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'HH:mm"')) AS patterns, to_json(s, map('timeZone', 'Asia/Kolkata')) AS zoned
FROM VALUES (named_struct('day', DATE '2015-08-26', 'ts', TIMESTAMP '2015-08-26 18:00:00')) AS t(s);
SELECT from_json(to_json(s), 'a ARRAY<STRING>, n DOUBLE') = s AS same FROM VALUES (named_struct('a', array('\t"', NULL), 'n', 0.1D)) AS t(s);
SELECT to_json(1);
SET TIME ZONE 'America/Los_Angeles';
SELECT to_json(array(ts)) FROM VALUES (TIMESTAMP '2020-07-01 12:00:00'), (TIMESTAMP '1800-01-01 00:00:00') AS t(ts);
