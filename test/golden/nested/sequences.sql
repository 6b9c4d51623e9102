SELECT sequence(a, b) FROM VALUES (1, 3), (3, 1), (1, 1), (NULL, 1), (2147483646, 2147483647) AS t(a, b);
SELECT sequence(a, b, c) FROM VALUES (1, 6, 2), (5, 0, -5), (1, 1, 0), (1, 1, -3), (1, 2, NULL), (-2147483648, 2147483647, 2147483647) AS t(a, b, c);
SELECT sequence(a, b, c), sequence(a, 125L) FROM VALUES (127Y, -128Y, -100Y) AS t(a, b, c);
SELECT sequence(a, a + 2), sequence(a, a - 5, -4) FROM VALUES (9223372036854775805L) AS t(a);
SELECT sequence(a, 3000000000) FROM VALUES (1) AS t(a);
SELECT sequence(1.0, 3.0);
SELECT sequence(1, 3, c) FROM VALUES (-1) AS t(c);
SELECT sequence(1, 3, c) FROM VALUES (0) AS t(c);
SELECT sequence(a, a + 2, INTERVAL 1 HOUR) FROM VALUES (DATE '2024-01-01') AS t(a);
SELECT sequence(a, b), sequence(a, b, if(a < b, INTERVAL 2 DAYS, INTERVAL -2 DAYS)) AS twos FROM VALUES (DATE '2024-02-27', DATE '2024-03-02'), (DATE '1970-01-01', DATE '1969-12-29') AS t(a, b);
SELECT sequence(a, b, c) FROM VALUES (DATE '2024-01-31', DATE '2024-05-30', INTERVAL 1 MONTH), (DATE '2024-02-29', DATE '2020-01-01', INTERVAL -24 MONTHS) AS t(a, b, c);
SELECT sequence(a, b, INTERVAL 36 HOURS) AS days FROM VALUES (DATE '1960-01-01', DATE '1960-01-07') AS t(a, b);
SELECT sequence(a, b, INTERVAL 0.5 SECONDS) AS halves, sequence(DATE '1969-12-30', b) AS days FROM VALUES (TIMESTAMP '1969-12-31 23:59:59', TIMESTAMP '1970-01-01 00:00:00.2') AS t(a, b);
SET TIME ZONE 'America/Los_Angeles';
SELECT sequence(a, b) AS days, sequence(a, b, INTERVAL 12 HOURS) AS halves, sequence(a, b, INTERVAL 36 HOURS) AS mixed, sequence(a, b + INTERVAL 2 MONTHS, INTERVAL 1 MONTH) AS months
FROM VALUES (TIMESTAMP '2020-03-07 02:30:00', TIMESTAMP '2020-03-10 05:00:00'), (TIMESTAMP '2020-10-31 01:30:00', TIMESTAMP '2020-11-03 00:00:00') AS t(a, b);
SELECT sequence(a, b, INTERVAL 1 HOUR) AS hours FROM VALUES (TIMESTAMP_NTZ '2020-03-08 01:00:00', TIMESTAMP_NTZ '2020-03-08 03:00:00') AS t(a, b);
