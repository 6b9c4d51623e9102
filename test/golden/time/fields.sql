SELECT year(d) AS c0, quarter(d) AS c1, month(d) AS c2, weekofyear(d) AS c3, day(d) AS c4, dayofmonth(d) AS c5,
  dayofyear(d) AS c6, dayofweek(d) AS c7, weekday(d) AS c8, dayname(d) AS c9, monthname(d) AS c10,
  unix_date(d) AS c11, extract(YEAROFWEEK FROM d) AS c12, extract(DOW FROM d) AS c13, extract(DOW_ISO FROM d) AS c14,
  extract(doy FROM d) AS c15, extract(qtr FROM d) AS c16, extract(W FROM d) AS c17, extract(mons FROM d) AS c18,
  extract(HOUR FROM d) AS c19, extract(SECOND FROM d) AS c20, trunc(d, 'YYYY') AS c21, trunc(d, 'quarter') AS c22,
  trunc(d, 'mm') AS c23, trunc(d, 'Week') AS c24, trunc(d, 'day') AS c25
FROM VALUES (DATE '0001-01-01'), (DATE '1582-10-10'), (DATE '1900-02-28'), (DATE '1969-12-31'), (DATE '1970-01-01'),
  (DATE '2000-02-29'), (DATE '2016-01-03'), (DATE '2019-12-30'), (DATE '2020-12-31'), (DATE '2021-01-31'),
  (DATE '2024-02-29'), (DATE '9999-12-31'), (NULL) AS t(d);

SELECT year(s) AS c0, hour(s) AS c1, second(s) AS c2, date_part('day', s) AS c3, datepart('s', s) AS c4
FROM VALUES ('2020-02-03 04:05:06.7'), ('2020'), (NULL) AS t(s);

SELECT date_trunc(u, TIMESTAMP '2024-05-15 13:14:15.161718') AS c0, trunc(DATE '2024-05-15', u) AS c1
FROM VALUES ('YY'), ('mon'), ('DD'), ('Hour'), ('decade'), (''), ('é'), ('constructor'), (NULL) AS t(u);

SELECT make_date(y, m, d) AS c0, make_timestamp(y, m, d, 23, 59, s) AS c1,
  make_timestamp(y, m, d, 1, 2, s, 'Asia/Kathmandu') AS c2, make_timestamp_ntz(y, m, d, 0, 0, s) AS c3
FROM VALUES (1, 1, 1, 0), (2024, 2, 29, 60), (9999, 12, 31, 59.999999), (-44, 3, 15, 1.0000005), (NULL, 1, 1, 1) AS t(y, m, d, s);

SELECT try_make_timestamp(2023, 2, d, h, m, s) AS c0
FROM VALUES (28, 23, 59, 59), (29, 0, 0, 0), (1, 24, 0, 0), (1, 0, -1, 0), (1, 0, 0, 60.5), (1, 0, 0, -1) AS t(d, h, m, s);

SELECT unix_seconds(t) AS c0, unix_millis(t) AS c1, unix_micros(t) AS c2, unix_timestamp(t) AS c3,
  timestamp_micros(unix_micros(t)) AS c4, timestamp_millis(unix_millis(t)) AS c5,
  timestamp_seconds(unix_seconds(t)) AS c6
FROM VALUES (TIMESTAMP '0001-01-01 00:00:00'), (TIMESTAMP '1582-10-10 12:00:00.000001'),
  (TIMESTAMP '1883-11-18 12:03:00'), (TIMESTAMP '1960-02-11 00:01:02.123'), (TIMESTAMP '1969-12-31 23:59:59.999999'),
  (TIMESTAMP '1970-01-01 00:00:00'), (TIMESTAMP '2024-02-29 13:04:05.06'), (TIMESTAMP '9999-12-31 23:59:59.999999'),
  (NULL) AS t(t);

SELECT timestamp_seconds(n) AS c0, timestamp_seconds(x) AS c1, date_from_unix_date(i) AS c2
FROM VALUES (1.5, 1.5D, 0), (-0.000001, double('NaN'), -719162), (0, double('-Infinity'), 2932896), (NULL, NULL, NULL) AS t(n, x, i);

SELECT current_date = to_date(current_timestamp) AS a, now() > TIMESTAMP '2025-01-01' AS b,
  unix_timestamp() = unix_seconds(now()) AS c, current_timezone();

-- The names of the columns.
SELECT year(d), day(d), extract(YEAR FROM d), date_part('doy', d), dateadd(d, 1), months_between(d, d), to_date(d),
  unix_timestamp(d), from_unixtime(0), make_dt_interval(1), make_ym_interval(), timestampadd(DAY, 1, d),
  convert_timezone('UTC', d)
FROM VALUES (DATE '2020-01-01') AS t(d);

SELECT year(a) AS c FROM VALUES (1) AS t(a);
SELECT year(a) AS c FROM VALUES ('soon') AS t(a);
SELECT extract(EPOCH FROM a) AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT extract(YEAR FROM a) AS c FROM VALUES (2020) AS t(a);
SELECT make_date(2023, 2, a) AS c FROM VALUES (29) AS t(a);
SELECT make_date(a, 2, 1) AS c FROM VALUES (999999999) AS t(a);
SELECT make_timestamp(2023, 2, 1, a, 0, 0) AS c FROM VALUES (24) AS t(a);
SELECT make_timestamp(2023, 2, 1, 0, 0, a) AS c FROM VALUES (60.5) AS t(a);
SELECT make_timestamp(2023, 2, 1, 0, 0, 0, a) AS c FROM VALUES ('Mars') AS t(a);
SELECT timestamp_seconds(a) AS c FROM VALUES (1.1234567) AS t(a);
SELECT timestamp_seconds(a) AS c FROM VALUES (9223372036854775807) AS t(a);
SELECT timestamp_millis(a) AS c FROM VALUES (1.5) AS t(a);

SET TIME ZONE 'UTC';

SELECT year(t) AS c0, day(t) AS c1, hour(t) AS c2, minute(t) AS c3, second(t) AS c4, extract(SECOND FROM t) AS c5,
  date_trunc('year', t) AS c6, date_trunc('quarter', t) AS c7, date_trunc('month', t) AS c8,
  date_trunc('week', t) AS c9, date_trunc('day', t) AS c10, date_trunc('hour', t) AS c11,
  date_trunc('minute', t) AS c12, date_trunc('second', t) AS c13, date_trunc('millisecond', t) AS c14,
  date_trunc('microsecond', t) AS c15
FROM VALUES (TIMESTAMP '0001-01-01 00:00:00'), (TIMESTAMP '1582-10-10 12:00:00.000001'),
  (TIMESTAMP '1883-11-18 12:03:00'), (TIMESTAMP '1960-02-11 00:01:02.123'), (TIMESTAMP '1969-12-31 23:59:59.999999'),
  (TIMESTAMP '1970-01-01 00:00:00'), (TIMESTAMP '2024-02-29 13:04:05.06'), (TIMESTAMP '9999-12-31 23:59:59.999999'),
  (NULL) AS t(t);

SET TIME ZONE 'America/Los_Angeles';

SELECT year(t) AS c0, day(t) AS c1, hour(t) AS c2, minute(t) AS c3, second(t) AS c4, extract(SECOND FROM t) AS c5,
  date_trunc('year', t) AS c6, date_trunc('quarter', t) AS c7, date_trunc('month', t) AS c8,
  date_trunc('week', t) AS c9, date_trunc('day', t) AS c10, date_trunc('hour', t) AS c11,
  date_trunc('minute', t) AS c12, date_trunc('second', t) AS c13, date_trunc('millisecond', t) AS c14,
  date_trunc('microsecond', t) AS c15
FROM VALUES (TIMESTAMP '2020-03-07 02:30:00'), (TIMESTAMP '2020-03-08 01:59:59.999999'),
  (TIMESTAMP '2020-03-08 03:00:00'), (TIMESTAMP '2020-03-09 02:30:00'), (TIMESTAMP '2020-10-31 01:30:00'),
  (TIMESTAMP '2020-11-01 01:30:00-07:00'), (TIMESTAMP '2020-11-01 01:30:00-08:00'), (TIMESTAMP '2020-11-02 01:30:00'),
  (TIMESTAMP '1850-06-01 12:00:00.5'), (TIMESTAMP '9000-07-01 12:00:00'), (NULL) AS t(t);

SET TIME ZONE 'Asia/Kathmandu';

SELECT year(t) AS c0, day(t) AS c1, hour(t) AS c2, minute(t) AS c3, second(t) AS c4, extract(SECOND FROM t) AS c5,
  date_trunc('year', t) AS c6, date_trunc('quarter', t) AS c7, date_trunc('month', t) AS c8,
  date_trunc('week', t) AS c9, date_trunc('day', t) AS c10, date_trunc('hour', t) AS c11,
  date_trunc('minute', t) AS c12, date_trunc('second', t) AS c13, date_trunc('millisecond', t) AS c14,
  date_trunc('microsecond', t) AS c15
FROM VALUES (TIMESTAMP '0001-01-01 00:00:00'), (TIMESTAMP '1582-10-10 12:00:00.000001'),
  (TIMESTAMP '1883-11-18 12:03:00'), (TIMESTAMP '1960-02-11 00:01:02.123'), (TIMESTAMP '1969-12-31 23:59:59.999999'),
  (TIMESTAMP '1970-01-01 00:00:00'), (TIMESTAMP '2024-02-29 13:04:05.06'), (TIMESTAMP '9999-12-31 23:59:59.999999'),
  (NULL) AS t(t);

SET TIME ZONE 'Australia/Lord_Howe';

SELECT year(t) AS c0, day(t) AS c1, hour(t) AS c2, minute(t) AS c3, second(t) AS c4, extract(SECOND FROM t) AS c5,
  date_trunc('year', t) AS c6, date_trunc('quarter', t) AS c7, date_trunc('month', t) AS c8,
  date_trunc('week', t) AS c9, date_trunc('day', t) AS c10, date_trunc('hour', t) AS c11,
  date_trunc('minute', t) AS c12, date_trunc('second', t) AS c13, date_trunc('millisecond', t) AS c14,
  date_trunc('microsecond', t) AS c15
FROM VALUES (TIMESTAMP '2020-04-05 01:45:00+11:00'), (TIMESTAMP '2020-04-05 01:45:00+10:30'),
  (TIMESTAMP '2020-10-04 02:45:00'), (NULL) AS t(t);

SELECT hour(t) AS c0, minute(t) AS c1, extract(SECOND FROM t) AS c2, day(t) AS c3, date_trunc('hour', t) AS c4,
  unix_timestamp(t) AS c5, to_timestamp(t) AS c6, to_timestamp(t, 'y') AS c7
FROM VALUES (TIMESTAMP_NTZ '2020-10-04 02:15:01.5'), (NULL) AS t(t);
