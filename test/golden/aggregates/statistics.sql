SELECT k, variance(a), var_samp(a), var_pop(a), stddev(a), std(a), stddev_samp(a), stddev_pop(a), round(skewness(a), 12) AS s, round(kurtosis(a), 12) AS u,
  covar_samp(a, b), covar_pop(a, b), corr(a, b)
FROM VALUES (1, 1, 2.5), (1, 2, 4.0), (1, 6, 3.0), (1, NULL, 1.0), (1, 11, NULL), (2, 5, 1.0), (3, NULL, NULL) AS t(k, a, b) GROUP BY k;
SELECT variance(a), stddev_pop(a), covar_samp(a, a) FROM VALUES (1000000000004D), (1000000000007D), (1000000000013D), (1000000000016D) AS t(a);
-- differs: Spark's merge with an empty state overflows, and gives NaN for the variance of equal large values
-- expect: [0,null,null,"NaN",0]
SELECT variance(a), skewness(a), kurtosis(a), variance(b), var_pop(c) FROM VALUES (1, double('nan'), 1e200D), (1, 1D, 1e200D) AS t(a, b, c);
SELECT var_pop(a), corr(a, a), covar_pop(a, a), skewness(a) FROM VALUES (1) AS t(a) WHERE a > 1;
SELECT corr(a, b) FROM VALUES (1, 1), (1, 2) AS t(a, b);
