SELECT format_number(a, 2), format_number(a, 0), format_number(a, -1), format_number(a, 20), format_number(a, '#,###.##'),
  format_number(a, '000.0#'), format_number(a, ''), format_number(a, '$#,##0.00;(#)'), format_number(a, '#%'), format_number(a, '#.#'),
  format_number(a, '#.00'), format_number(a, '.##'), format_number(a, '#.'), format_number(a, '#,##,###'), format_number(a, '\'#\'0 \'\'') AS quoted
FROM VALUES (1234567.125D), (0.005D), (0.015D), (-0.001D), (2.5D), (3.5D), (999.999D), (1e22D), (double('nan')), (double('-inf')),
  (0.1D), (0D), (NULL) AS t(a);
SELECT format_number(a, n), format_number(b, n), format_number(c, n), format_number(a, p)
FROM VALUES (1.005, 9223372036854775807, 0.1F, 2, '0.0'), (-1.015, -1, 1.5F, 12, '#'), (-0.001, 0, 0F, 1, NULL) AS t(a, b, c, n, p);
