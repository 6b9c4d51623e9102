SELECT j, from_json(j, 'a INT, b STRING, c ARRAY<INT>, d STRUCT<x: INT, y: INT>')
FROM VALUES ('{"a":1,"b":{"c": [1.50, null]}}'), ('{"a":"1","b":1.50}'), ('{"a":1.5,"b":true}'), ('[{"a":1}]'), ('[]'), (''), (' '), ('null'), ('1'), (NULL),
  ('{"a":1,'), ('{"a":1} x'), ('{"A":1}'), ('{"a":1,"c":[1,"x",3],"b":"k"}'), ('{"a":1,"d":{"x":"q","y":2},"b":"é\\n"}'), ('{"a":"","b":""}'),
  ('{\'a\':1}'), ('{"a":1,"a":2}'), ('{"a":2147483648,"c":5,"d":5}'), ('{"c":[1,null],"d":{},"z":[{}]}'), ('{"b":"x\ty"}') AS t(j);
SELECT j, from_json(j, 'ARRAY<STRUCT<a: INT, b: INT>>') AS structs, from_json(j, 'ARRAY<INT>') AS ints, from_json(j, 'MAP<STRING, INT>')
FROM VALUES ('{"a":1}'), ('[{"a":1},{"a":"x","b":2},null]'), ('[1,"x"]'), ('[1,null]'), (''), ('{"a":"x","b":1}'), ('[1'), ('null'), ('[]'), ('{}'), ('{"é":null}') AS t(j);
SELECT from_json(j, 'MAP<STRING, ARRAY<MAP<STRING, STRUCT<x: BOOLEAN>>>>') AS deep FROM VALUES ('{"a": [{"b": {"x": true}}, {}], "c": null}'), ('{"a": [1]}') AS t(j);
SELECT from_json(j, 'y TINYINT, n BIGINT, f FLOAT, d DOUBLE, m DECIMAL(5,2), b BOOLEAN, x BINARY, day DATE, ts TIMESTAMP, ntz TIMESTAMP_NTZ') AS parsed
FROM VALUES ('{"y":-128,"n":9223372036854775807,"f":0.1,"d":1e-7,"m":1.005,"b":false,"x":"Cv8=","day":"1960-02-11","ts":"2024-02-29T01:02:03.000004+01:00","ntz":"2024-02-29T01:02:03"}'),
  ('{"y":300,"n":9223372036854775808,"f":"NaN","d":"-Infinity","m":1000,"b":"true","x":1,"day":"2023-02-29","ts":1,"ntz":1}'),
  ('{"f":1,"d":"1.5","m":"1.5","b":1,"ts":"2024-02-29 01:02:03"}') AS t(j);
SELECT from_json(j, 'a INT NOT NULL').a AS a, from_json(j, 'STRUCT<`b c`: STRING>').`b c` AS b FROM VALUES ('{"b c": "x"}') AS t(j);
SELECT from_json(j, 'day DATE, ts TIMESTAMP', map('dateFormat', 'dd/MM/yyyy', 'TIMESTAMPFORMAT', 'dd/MM/yyyy HH', 'timeZone', 'Asia/Kolkata')) AS parsed
FROM VALUES ('{"day":"26/08/2015","ts":"26/08/2015 10"}') AS t(j);
SELECT from_json(j, 'a INT', map('mode', 'FAILFAST')) FROM VALUES ('{"a":1}'), ('{}'), ('') AS t(j);
SELECT from_json(j, 'a INT', map('mode', 'FAILFAST')) FROM VALUES ('{"a":"x"}') AS t(j);
SELECT from_json(j, 'a INT', map('mode', 'FAILFAST')) FROM VALUES ('{"a"') AS t(j);
SELECT from_json('{"1":1}', 'MAP<INT, INT>');
SELECT from_json('1', 'INT');
SELECT from_json('{}', 'a INT,');
