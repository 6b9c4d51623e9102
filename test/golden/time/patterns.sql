SET TIME ZONE 'UTC';

SELECT date_format(t, 'y yy yyy yyyy yyyyyy') AS c0, date_format(t, 'G GGGG y yyyy') AS c1,
  date_format(t, 'M MM MMM MMMM L LLL') AS c2, date_format(t, 'd dd D DD DDD F g') AS c3,
  date_format(t, 'E EEEE Q QQ QQQ QQQQ q') AS c4, date_format(t, 'H HH k K h hh a m mm s ss') AS c5,
  date_format(t, 'S SS SSS SSSSSS SSSSSSSSS') AS c6, date_format(t, 'X XX XXX XXXX XXXXX') AS c7,
  date_format(t, 'x xx xxx Z ZZZZ ZZZZZ O OOOO VV') AS c8,
  date_format(t, 'yyyy\'年\'M\'月\' \'o\'\'clock\' \'\' [HH[:mm]] 😄') AS c9, date_format(t, '') AS c10
FROM VALUES (TIMESTAMP '0001-01-01 00:00:00'), (TIMESTAMP '1582-10-10 12:00:00.000001'),
  (TIMESTAMP '1883-11-18 12:03:00'), (TIMESTAMP '1960-02-11 00:01:02.123'), (TIMESTAMP '1969-12-31 23:59:59.999999'),
  (TIMESTAMP '1970-01-01 00:00:00'), (TIMESTAMP '2024-02-29 13:04:05.06'), (TIMESTAMP '9999-12-31 23:59:59.999999'),
  (TIMESTAMP '-0044-03-15 00:00:00'), (TIMESTAMP '+12345-07-01 12:00:00'), (NULL) AS t(t);

SET TIME ZONE 'America/St_Johns';

SELECT date_format(t, 'y yy yyy yyyy yyyyyy') AS c0, date_format(t, 'G GGGG y yyyy') AS c1,
  date_format(t, 'M MM MMM MMMM L LLL') AS c2, date_format(t, 'd dd D DD DDD F g') AS c3,
  date_format(t, 'E EEEE Q QQ QQQ QQQQ q') AS c4, date_format(t, 'H HH k K h hh a m mm s ss') AS c5,
  date_format(t, 'S SS SSS SSSSSS SSSSSSSSS') AS c6, date_format(t, 'X XX XXX XXXX XXXXX') AS c7,
  date_format(t, 'x xx xxx Z ZZZZ ZZZZZ O OOOO VV') AS c8,
  date_format(t, 'yyyy\'年\'M\'月\' \'o\'\'clock\' \'\' [HH[:mm]] 😄') AS c9, date_format(t, '') AS c10
FROM VALUES (TIMESTAMP '0001-01-01 00:00:00'), (TIMESTAMP '1582-10-10 12:00:00.000001'),
  (TIMESTAMP '1883-11-18 12:03:00'), (TIMESTAMP '1960-02-11 00:01:02.123'), (TIMESTAMP '1969-12-31 23:59:59.999999'),
  (TIMESTAMP '1970-01-01 00:00:00'), (TIMESTAMP '2024-02-29 13:04:05.06'), (TIMESTAMP '9999-12-31 23:59:59.999999'),
  (TIMESTAMP '-0044-03-15 00:00:00'), (TIMESTAMP '+12345-07-01 12:00:00'), (NULL) AS t(t);

SET TIME ZONE 'UTC';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE '+05:30';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE 'America/Los_Angeles';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE 'Europe/Paris';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE 'Europe/London';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE 'Asia/Tokyo';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE 'Australia/Sydney';
SELECT date_format(t, 'z, zzzz, VV') AS c0
FROM VALUES (TIMESTAMP '2020-01-15'), (TIMESTAMP '2020-07-15'), (NULL) AS t(t);

SET TIME ZONE 'America/Los_Angeles';

SELECT s, p, try_to_timestamp(s, p) AS c2, try_to_date(s, p) AS c3
FROM VALUES ('2020-01-02', 'yyyy-MM-dd'), ('2020-1-2', 'yyyy-MM-dd'), ('2020-01-02 ', 'yyyy-MM-dd'),
  ('2020-02-30', 'yyyy-MM-dd'), ('20-01-02', 'yyyy-MM-dd'), ('12020-01-02', 'yyyy-MM-dd'),
  ('+12020-01-02', 'yyyy-MM-dd'), ('-0001-01-02', 'yyyy-MM-dd'), ('0001-01-01', 'yyyy-MM-dd'),
  ('9999-12-31', 'yyyy-MM-dd'), ('', 'yyyy-MM-dd'), (NULL, 'yyyy-MM-dd'), ('2017-20-12', 'yyyy-dd-MM'),
  ('12/1/2010 8:26', 'M/d/y H:mm'), ('012/1/10 8:26', 'M/d/y H:mm'), ('12/1/2010 24:00', 'M/d/y H:mm'),
  ('12/1/2010 8:6', 'M/d/y H:mm'), ('31.12.99', 'dd.MM.yy'), ('31.12.1999', 'dd.MM.yy'), ('20200102', 'yyyyMMdd'),
  ('2020012', 'yyyyMMdd'), ('120200102', 'yyyyMMdd'), ('7010203 04', 'yMMddHHmm'), ('701020304', 'yMMddHHmm'),
  ('20200102030405678', 'yyyyMMddHHmmssSSS'), ('2 jan 2020', 'd MMM yyyy'), ('2 January 2020', 'd MMM yyyy'),
  ('2 Sept 2020', 'd MMM yyyy'), ('FEBRUARY 29, 2024', 'MMMM d, y'), ('Feb 29, 2024', 'MMMM d, y'),
  ('2020-366', 'yyyy-DDD'), ('2021-366', 'yyyy-DDD'), ('2020-000', 'yyyy-DDD'), ('2020-2-1 32', 'y-M-d D'),
  ('2020-2-1 33', 'y-M-d D'), ('02-28', 'MM-dd'), ('02-29', 'MM-dd'), ('44 BC', 'y G'), ('0 AD', 'y G'),
  ('2020 ad', 'y G'), ('12:00 AM', 'h:mm a'), ('12:00 pm', 'h:mm a'), ('13:00 PM', 'h:mm a'), ('0:00 AM', 'h:mm a'),
  ('12', 'hh'), ('PM', 'a'), ('24', 'k'), ('0', 'k'), ('11 PM', 'K a'), ('12 PM', 'K a'), ('13 PM', 'H a'),
  ('13 AM', 'H a'), ('01.1', 'ss.SSSSSS'), ('01.123456', 'ss.SSSSSS'), ('01.1234567', 'ss.SSSSSS'),
  ('01.', 'ss.SSSSSS'), ('60.0', 'ss.SSSSSS'), ('1.123456789', 's.SSSSSSSSS'),
  ('2020-01-02', 'yyyy-MM-dd[\'T\'HH:mm[:ss]][XXX]'), ('2020-01-02t03:04', 'yyyy-MM-dd[\'T\'HH:mm[:ss]][XXX]'),
  ('2020-01-02T03:04:05+05:30', 'yyyy-MM-dd[\'T\'HH:mm[:ss]][XXX]'),
  ('2020-01-02Z', 'yyyy-MM-dd[\'T\'HH:mm[:ss]][XXX]'), ('2020-01-02T03', 'yyyy-MM-dd[\'T\'HH:mm[:ss]][XXX]'),
  ('1 Z', 'H X'), ('1 +01', 'H X'), ('1 -0130', 'H X'), ('1 +01:30', 'H X'), ('1 +19', 'H X'), ('1 +0000', 'H Z'),
  ('1 Z', 'H Z'), ('1 -0800', 'H Z'), ('1 GMT', 'H O'), ('1 GMT+8', 'H O'), ('1 GMT-3:30', 'H O'),
  ('2020-7-1 Europe/Paris', 'y-M-d VV'), ('2020-7-1 +01:00', 'y-M-d VV'), ('2020-7-1 UTC+01:00', 'y-M-d VV'),
  ('2020-7-1 PST', 'y-M-d VV'), ('2020-7-1 Mars', 'y-M-d VV'), ('2020-7-1 PST', 'y-M-d z'),
  ('2020-1-1 edt', 'y-M-d z'), ('2020-7-1 CEST', 'y-M-d z'), ('2020-7-1 GMT', 'y-M-d z'), ('2020-7-1 Z', 'y-M-d z'),
  ('2020-7-1 Asia/Tokyo', 'y-M-d z'), ('2020-7-1 Pacific Daylight Time', 'y-M-d zzzz'), ('2020年1月2日', 'y年M月d日'),
  ('2020年1月2', 'y年M月d日'), ('2020-3-8 2:30', 'y-M-d H:m'), ('2020-11-1 1:30', 'y-M-d H:m'), ('2020 2020', 'y y'),
  ('2020 2021', 'y y'), ('', ''), ('2020', NULL) AS t(s, p);

SELECT to_date(s, 'y-M-d H X') AS c0, to_timestamp(s, 'y-M-d H X') AS c1, to_timestamp_ntz(s, 'y-M-d H X') AS c2,
  to_unix_timestamp(s, 'y-M-d H X') AS c3
FROM VALUES ('2020-1-1 1 +09'), ('1-1-1 12 Z'), (NULL) AS t(s);

SELECT unix_timestamp(s) AS c0, from_unixtime(unix_timestamp(s)) AS c1, from_unixtime(unix_timestamp(s), p) AS c2,
  date_format(s, p) AS c3, to_date(s) AS c4, to_timestamp(s) AS c5
FROM VALUES ('2020-03-08 02:30:00', 'HH:mm'), ('1960-02-11 00:01:02', 'EEE'), ('9999-12-31 00:00:00', NULL),
  (NULL, 'y') AS t(s, p);

SELECT to_date(a, 'yyyy-MM-dd') AS c FROM VALUES ('2020-02-30') AS t(a);
SELECT to_timestamp(a, 'yyyy') AS c FROM VALUES ('2020-01') AS t(a);
SELECT unix_timestamp(a) AS c FROM VALUES ('2020-01-01') AS t(a);
SELECT unix_timestamp(a) AS c FROM VALUES (2020) AS t(a);
SELECT to_date(a) AS c FROM VALUES ('2016-20-12') AS t(a);
SELECT date_format(a, 'YYYY-MM-dd') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'w') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'u') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'e') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'B') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'n') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'b') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'V') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'T') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'MMMMM') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'QQQQQ') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'yyyyyyy') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'ddd') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'aa') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'SSSSSSSSSS') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'XXXXXX') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'OO') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, '\'open') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'y]') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT date_format(a, 'y#') AS c FROM VALUES (DATE '2020-01-01') AS t(a);
SELECT try_to_timestamp(a, 'E') AS c FROM VALUES ('1') AS t(a);
SELECT try_to_timestamp(a, 'Q') AS c FROM VALUES ('1') AS t(a);
SELECT date_format(DATE '2020-01-01', a) AS c FROM VALUES ('YYYY') AS t(a);
