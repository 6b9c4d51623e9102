SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b), mod(a, b), -a, +a, abs(a), negative(b), positive(b)
FROM VALUES (7, 3), (-7, 3), (7, -3), (-7, -3), (0, -5), (-6, 3), (-1, 5), (NULL, 1), (1, NULL) AS t(a, b);

SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b), -a, abs(a)
FROM VALUES (7L, 3L), (-7L, 3L), (0L, -5L), (-6L, 3L), (-7L, -3L), (3000000000L, -3000000L), (NULL, 1L) AS t(a, b);

SELECT a + b, a - b, a / b, a % b, a div b, pmod(a, b), -a, abs(a)
FROM VALUES (9223372036854775800L, 7L), (-9223372036854775800L, 7L), (9007199254740993L, -2L), (NULL, 1L) AS t(a, b);

SELECT y + y, y + s, s * i, i - l, y * f, l + d, f + f, f * d, y + 1.5, y / y, s div y, NULL + y, NULL * NULL, NULL div NULL, NULL / 1.5
FROM VALUES (2Y, 300S, 70000, 5L, 0.1F, 0.1D) AS t(y, s, i, l, f, d);

SELECT s + 1, s * 1.5, s / 2, -s, abs(s), s div 2, s % 2 FROM VALUES ('7'), (' -3 '), (NULL) AS t(s);

-- An integer zero has no sign.
SELECT double(a * b), double(b % 5), double(-a), double(a div b), double(pmod(b, 5)), double(al * bl), double(bl % 5), double(-al), double(pmod(bl, 5))
FROM VALUES (0, -5, 0L, -5L) AS t(a, b, al, bl);

SELECT a % b, a div b, pmod(a, b)
FROM VALUES (-2147483648, -1), (-2147483647, -2147483648), (2147483647, -2147483648), (-1, 2147483647) AS t(a, b);

SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b)
FROM VALUES (2147483647, 1), (-2147483648, 1), (-2147483648, -1), (46341, 46341), (46340, 46340), (1, 0), (NULL, 0) AS t(a, b);

SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_mod(a, b)
FROM VALUES (127Y, 1Y), (-128Y, 1Y), (-128Y, -1Y), (11Y, 11Y), (1Y, 0Y) AS t(a, b);

SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_mod(a, b)
FROM VALUES (9223372036854775807L, 1L), (-9223372036854775808L, 1L), (-9223372036854775808L, -1L), (1L, 0L) AS t(a, b);

SELECT try_multiply(CAST(a AS LONG), CAST(a AS LONG)) AS square FROM VALUES (4000000000L), (90000000L) AS t(a);

SELECT try_add(d, i), try_divide(i, n), try_multiply(i, n), -i, abs(-i), sign(i), i div i
FROM VALUES (DATE'2024-01-31', INTERVAL 1 MONTH, 0), (DATE'2024-01-31', INTERVAL 2 MONTH, 2147483647) AS t(d, i, n);

SELECT a + 1 FROM VALUES (2147483647) AS t(a);
SELECT a - 1 FROM VALUES (-2147483648) AS t(a);
SELECT a * a FROM VALUES (65536) AS t(a);
SELECT a + a FROM VALUES (64Y) AS t(a);
SELECT a * a FROM VALUES (182S) AS t(a);
SELECT a + 1 FROM VALUES (9223372036854775807L) AS t(a);
SELECT a * a FROM VALUES (4000000000L) AS t(a);
SELECT -a FROM VALUES (-128Y) AS t(a);
SELECT abs(a) FROM VALUES (-2147483648) AS t(a);
SELECT abs(a) FROM VALUES (-9223372036854775808L) AS t(a);
SELECT a div -1 FROM VALUES (-9223372036854775808L) AS t(a);
SELECT 1 / a FROM VALUES (0) AS t(a);
SELECT 1 div a FROM VALUES (0) AS t(a);
SELECT 1 % a FROM VALUES (0) AS t(a);
SELECT pmod(1, a) FROM VALUES (0) AS t(a);
SELECT a / 0 FROM VALUES (CAST(NULL AS INT)) AS t(a);
SELECT try_add(1, 1 div a) FROM VALUES (0) AS t(a);
SELECT a + a FROM VALUES ('1') AS t(a);
SELECT a div 2 FROM VALUES (1D) AS t(a);
SELECT a + 1 FROM VALUES ('1.5') AS t(a);

-- differs: a Long is a JavaScript number, which cannot hold the result
-- expect: ! LONG_PRECISION_LOSS
SELECT CAST(a AS LONG) + 2 FROM VALUES (9007199254740991L) AS t(a);

-- differs: a Long is a JavaScript number, which cannot hold the result
-- expect: ! LONG_PRECISION_LOSS
SELECT try_multiply(CAST(a AS LONG), 94906267) FROM VALUES (94906267) AS t(a);

SELECT CAST(a AS BIGINT) + 2 AS exact FROM VALUES (9007199254740991L) AS t(a);

-- A divisor is evaluated first. Where it is null, or zero under try_, the dividend is not evaluated.
SELECT (1 div z) / n, (1 div z) % n, (1 div z) div n, pmod(1 div z, n), try_divide(1 div z, z), try_mod(1 div z, z), try_mod(1 div z, n), n + 1 div z
FROM VALUES (0, CAST(NULL AS INT)) AS t(z, n);

SELECT n / (1 div z) FROM VALUES (0, CAST(NULL AS INT)) AS t(z, n);
SELECT pmod(n, 1 div z) FROM VALUES (0, CAST(NULL AS INT)) AS t(z, n);
SELECT try_mod(n, 1 div z) FROM VALUES (0, CAST(NULL AS INT)) AS t(z, n);
