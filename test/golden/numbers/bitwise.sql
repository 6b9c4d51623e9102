SELECT a & b, a | b, a ^ b, ~a, bit_count(a), bit_get(a, 0), getbit(a, 31), shiftleft(a, b), shiftright(a, b), shiftrightunsigned(a, b), a << 1, a >> 1, a >>> 1
FROM VALUES (12, 10), (-1, 32), (-2147483648, 31), (2147483647, -1), (1, 33), (NULL, 1) AS t(a, b);

SELECT a & b, a | b, a ^ b, ~a, bit_count(a), bit_get(a, 63), bit_get(a, 33), shiftleft(a, n), shiftright(a, n), shiftrightunsigned(a, n)
FROM VALUES (9223372036854775807L, -2L, 1), (-9223372036854775808L, 5L, 63), (-1L, 4294967296L, 64), (1L, 1L, -1) AS t(a, b, n);

SELECT a & b, a | b, a ^ b, ~a, bit_count(a), bit_get(a, 40), shiftleft(a, 30), shiftrightunsigned(a, 3)
FROM (SELECT CAST(x AS LONG) AS a, CAST(y AS LONG) AS b FROM VALUES (1099511627777L, -4294967297L), (-5L, 2147483648L), (0L, -1L) AS t(x, y));

SELECT y & s, y | y, ~y, shiftleft(y, 9), shiftrightunsigned(y, 1), bit_count(y), bit_count(b), shiftleft(d, 1), NULL & NULL, ~NULL
FROM VALUES (-3Y, 260S, true, 1.5) AS t(y, s, b, d);

SELECT bit_get(a, 8) FROM VALUES (1Y) AS t(a);
SELECT bit_get(a, -1) FROM VALUES (1) AS t(a);
SELECT a & 1 FROM VALUES (1.5D) AS t(a);
