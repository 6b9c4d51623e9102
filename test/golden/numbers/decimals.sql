SELECT a + b, a - b, a * b, a / b, a % b, pmod(a, b), a div b, -a, abs(a), sign(a)
FROM (SELECT CAST(x AS DECIMAL(7, 2)) AS a, CAST(y AS DECIMAL(5, 3)) AS b
  FROM VALUES ('99999.99', '99.999'), ('-99999.99', '0.001'), ('1', '3'), ('-2', '3'), ('2', '-3'), ('-2', '-3'), ('0', '-1'), (NULL, '1') AS t(x, y));

-- An integer literal has only its own digits, and any other integer has those of its type.
SELECT d + 1, d * 100, d * 100L, d * 1Y, d * 1S, d / 100, 100 / d, d % 100, pmod(d, 7), d * 0, d * -100, d * i, d * (1 + 1), d * CAST(100 AS BIGINT), try_multiply(d, 100), d + NULL, d * 1D, d * 1F
FROM VALUES (123.45, 2) AS t(d, i);

-- Past 38 digits the fraction is rounded, but keeps six places.
SELECT a + b, a - b, a * b, a / b, a % b, a + c, a * c, c / a, a / c
FROM (SELECT CAST(x AS DECIMAL(38, 18)) AS a, CAST(y AS DECIMAL(38, 18)) AS b, CAST(y AS DECIMAL(38, 2)) AS c
  FROM VALUES ('1234567890.123456789012345675', '3'), ('-0.0000005', '1'), ('0.000000000000000005', '-0.1'), ('9223372036.854775808', '7.77') AS t(x, y));

SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b)
FROM VALUES (99999999999999999999999999999999999999, 1BD), (-99999999999999999999999999999999999999, 2BD), (1BD, 0BD), (9223372036854775807BD, 2BD) AS t(a, b);

SELECT price * (1 - discount) * (1 + tax) AS charge
FROM (SELECT CAST(p AS DECIMAL(15, 2)) AS price, CAST(d AS DECIMAL(15, 2)) AS discount, CAST(x AS DECIMAL(15, 2)) AS tax
  FROM VALUES (21168.23, 0.04, 0.02), (9999999999999.99, 0.01, 0.08) AS t(p, d, x));

SELECT a + 1 FROM VALUES (99999999999999999999999999999999999999) AS t(a);
SELECT a * a FROM VALUES (10000000000000000000BD) AS t(a);
SELECT a / 0.1 FROM VALUES (99999999999999999999999999999999999999) AS t(a);
SELECT 1.5 / a FROM VALUES (0.0) AS t(a);
SELECT 1.5 % a FROM VALUES (0.0) AS t(a);
SELECT 1.5 div a FROM VALUES (0.0) AS t(a);
SELECT pmod(a, 100) FROM VALUES (-1.0) AS t(a);

-- differs: Spark rounds a decimal to 34 digits when it negates it
-- expect: ["-12345678901234567890123456789012345678"]
SELECT -a FROM VALUES (12345678901234567890123456789012345678) AS t(a);
