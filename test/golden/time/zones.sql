SELECT z, from_utc_timestamp(TIMESTAMP '0001-01-01 12:00:00', z) AS c1,
  to_utc_timestamp(TIMESTAMP '0001-01-01 12:00:00', z) AS c2,
  from_utc_timestamp(TIMESTAMP '1900-01-01 00:00:00.000001', z) AS c3,
  to_utc_timestamp(TIMESTAMP '1900-01-01 00:00:00.000001', z) AS c4,
  from_utc_timestamp(TIMESTAMP '1971-06-01', z) AS c5, to_utc_timestamp(TIMESTAMP '1971-06-01', z) AS c6,
  from_utc_timestamp(TIMESTAMP '2024-07-01', z) AS c7, to_utc_timestamp(TIMESTAMP '2024-07-01', z) AS c8,
  from_utc_timestamp(TIMESTAMP '9999-07-01', z) AS c9, to_utc_timestamp(TIMESTAMP '9999-07-01', z) AS c10
FROM VALUES ('UTC'), ('Z'), ('+05:30'), ('-8'), ('GMT+1'), ('UTC-00:44:30'), ('EST'), ('PST'), ('IST'), ('Etc/GMT+5'),
  ('America/New_York'), ('Europe/London'), ('Europe/Dublin'), ('Asia/Kathmandu'), ('Asia/Kolkata'),
  ('Australia/Lord_Howe'), ('Africa/Monrovia'), ('Pacific/Apia'), ('America/St_Johns'), (NULL) AS t(z);

-- Clock times in gaps and overlaps, and at their edges.
SELECT to_utc_timestamp(t, z) AS c0, from_utc_timestamp(to_utc_timestamp(t, z), z) AS c1,
  convert_timezone(z, 'Asia/Tokyo', t) AS c2
FROM VALUES ('2024-03-10 01:59:59.999999', 'America/New_York'), ('2024-03-10 02:00:00', 'America/New_York'),
  ('2024-03-10 02:59:59', 'America/New_York'), ('2024-03-10 03:00:00', 'America/New_York'),
  ('2024-11-03 01:00:00', 'America/New_York'), ('2024-11-03 01:59:59.999999', 'America/New_York'),
  ('2024-11-03 02:00:00', 'America/New_York'), ('1883-11-18 12:02:00', 'America/New_York'),
  ('2600-03-09 02:30:00', 'America/New_York'), ('9999-11-07 01:30:00', 'America/New_York'),
  ('2024-10-06 02:15:00', 'Australia/Lord_Howe'), ('2024-04-07 01:45:00', 'Australia/Lord_Howe'),
  ('2011-12-30 12:00:00', 'Pacific/Apia'), ('1867-10-19 00:00:00', 'America/Juneau'),
  ('2000-10-11 00:00:00', 'America/Boa_Vista') AS t(t, z);

SELECT from_utc_timestamp(TIMESTAMP '2020-01-01', a) AS c FROM VALUES ('Mars/Olympus') AS t(a);
SELECT from_utc_timestamp(TIMESTAMP '2020-01-01', a) AS c FROM VALUES ('europe/paris') AS t(a);
SELECT from_utc_timestamp(TIMESTAMP '2020-01-01', a) AS c FROM VALUES ('+19:00') AS t(a);
SELECT from_utc_timestamp(TIMESTAMP '2020-01-01', a) AS c FROM VALUES ('PDT') AS t(a);
SELECT from_utc_timestamp(TIMESTAMP '2020-01-01', a) AS c FROM VALUES ('') AS t(a);
SELECT to_utc_timestamp(a, 'Zürich') AS c FROM VALUES (TIMESTAMP '2020-01-01') AS t(a);

SET TIME ZONE 'Asia/Kolkata';

SELECT convert_timezone('UTC', t) AS c0, from_utc_timestamp(t, 'JST') AS c1, current_timezone() AS c2
FROM VALUES (TIMESTAMP_NTZ '2020-01-01 00:00:00'), (NULL) AS t(t);
