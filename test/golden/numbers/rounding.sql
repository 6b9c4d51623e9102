SELECT round(2.5), bround(2.5);

SELECT x, round(x), round(x, 1), round(x, 5), round(x, -1), round(x, -7), bround(x), bround(x, 1), bround(x, -1), floor(x), ceil(x), ceiling(x), floor(x, 1), ceil(x, 1), floor(x, -1), ceil(x, -1)
FROM VALUES (2.50), (3.50), (-2.50), (-3.50), (0.05), (-0.05), (0.15), (25.00), (-35.00), (999.99), (-999.99), (0.00), (NULL) AS t(x);

SELECT x, round(x), round(x, 2), round(x, -1), round(x, 20), round(x, 400), round(x, -400), bround(x), bround(x, 2), rint(x)
FROM VALUES (2.5D), (-2.5D), (3.5D), (2.675D), (1.005D), (0.125D), (-0.4D), (-0.0D), (0.49999999999999994D), (25D), (4503599627370495.5D), (1e300D), (1.5e-20D),
  (double('NaN')), (double('-Infinity')), (NULL) AS t(x);

SELECT x, round(x, 1), round(x, 2), bround(x), floor(x), ceil(x), floor(x, 1), ceil(x, 1) FROM VALUES (0.285F), (1.15F), (2.5F), (-0.25F) AS t(x);

SELECT x, floor(x), ceil(x), double(ceil(x)), floor(x, 2), ceil(x, -1) FROM VALUES (-0.5D), (1.999D), (1e14D), (double('NaN')), (NULL) AS t(x);

SELECT x, round(x), round(x, 2), round(x, -1), bround(x, -1), round(x, -30), floor(x), ceil(x), floor(x, -1), ceil(x, -1), ceil(x, 1)
FROM VALUES (15), (25), (-25), (-4), (0), (2147483644), (NULL) AS t(x);

SELECT x, round(x, -1), bround(x, -1), round(x, -18), floor(x), floor(x, -1) FROM VALUES (9007199254740985L), (-9223372036854775795L) AS t(x);

SELECT round(s, 1), floor(s), ceil(s, 1), round(d, NULL), round(d, 1 + 1), round(d, '1'), round(NULL), floor(NULL) FROM VALUES ('1.55', 1.555) AS t(s, d);

SELECT round(x, -1) FROM VALUES (127Y) AS t(x);
SELECT round(x, -1) FROM VALUES (2147483647) AS t(x);
SELECT round(x, -1) FROM VALUES (9223372036854775807L) AS t(x);
SELECT round(x, -1) FROM VALUES (99999999999999999999999999999999999999) AS t(x);
SELECT round(1.5, x) FROM VALUES (1) AS t(x);
SELECT floor(x, 1) FROM VALUES (1e20D) AS t(x);

-- differs: the result is a Long, where Spark gives the greatest bigint in place of the right answer
-- expect: ! LONG_PRECISION_LOSS
SELECT floor(x) FROM VALUES (1e300D) AS t(x);
