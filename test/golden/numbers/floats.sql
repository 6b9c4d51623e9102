CREATE OR REPLACE TEMP VIEW doubles AS SELECT double(s) AS x
FROM VALUES ('0'), ('-0.0'), ('0.5'), ('-1'), ('1'), ('2.5'), ('-7.25'), ('1e-300'), ('1e300'), ('NaN'), ('Infinity'), ('-Infinity'), (NULL) AS t(s);

SELECT x, x + 0.1D, x - x, x * x, x / 3, x % 2, pmod(x, 2), pmod(x, -2), -x, abs(x), sign(x), signum(x), try_divide(1, x), try_mod(1, x) FROM doubles;
SELECT x, sqrt(x), cbrt(x), exp(x), expm1(x), ln(x), log(x), log10(x), log2(x), log1p(x), log(2, x), log(x, 8), pow(x, 2), power(2, x), pow(x, x), pow(1, x) FROM doubles;
SELECT x, sin(x), cos(x), tan(x), cot(x), sec(x), csc(x), asin(x), acos(x), atan(x), atan2(x, -1), atan2(0, x), degrees(x), radians(x), hypot(x, 3) FROM doubles;
SELECT x, sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x), rint(x) FROM doubles;
SELECT x, isnan(x), nanvl(x, 9), nanvl(x, NULL), nanvl(float(x), 9F), nanvl(float(x), NULL), isnan(float(x)), greatest(x, 0D), least(x, 0D) FROM doubles;

SELECT string(a + b), string(a - b), string(a * b), string(a / b), string(a % b), string(pmod(a, b))
FROM VALUES (0.1F, 0.2F), (16777216F, 1F), (3e38F, 3e38F), (-1e-10F, 1F) AS t(a, b);

SELECT pi(), e(), sqrt(i), pow(i, d), ln(s), isnan(s), isnan(i), nanvl(i, d), factorial(i) FROM VALUES (4, 0.5, '1'), (20, 2.0, 'NaN'), (21, NULL, NULL), (-1, 1.0, '0') AS t(i, d, s);

SELECT string(POWER(Quantity * UnitPrice, 2.0) + 5) AS realQuantity FROM VALUES (6, 2.55D), (6, 3.39D) AS t(Quantity, UnitPrice);

SELECT 1 / x FROM VALUES (-0.0D) AS t(x);
SELECT 1 % x FROM VALUES (0F) AS t(x);
SELECT sqrt(x) FROM VALUES ('four') AS t(x);
SELECT sqrt(x) FROM VALUES (true) AS t(x);
SELECT x, asinh(x), acosh(x) FROM VALUES (-1e300D), (-1e10D), (1.7976931348623157e308D) AS t(x);
