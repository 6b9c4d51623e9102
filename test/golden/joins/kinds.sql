CREATE OR REPLACE TEMP VIEW l AS SELECT * FROM VALUES (1, 'a'), (2, 'b'), (2, 'c'), (3, NULL), (NULL, 'e') AS t(k, x);
CREATE OR REPLACE TEMP VIEW r AS SELECT * FROM VALUES (2, 20), (2, 0), (3, NULL), (4, 40), (NULL, 50) AS t(k, y);

-- JOIN
SELECT * FROM l JOIN r ON l.k = r.k;
SELECT * FROM l JOIN r ON r.k <=> l.k;
SELECT * FROM l JOIN r ON l.k = r.k AND y > 0;
SELECT * FROM l JOIN r ON l.k = r.k AND x = 'b';
SELECT * FROM l JOIN r ON l.k + 1 = r.k AND l.k * 10 < y;
SELECT * FROM l JOIN r ON l.k > r.k OR x = 'e' AND y = 40;
SELECT * FROM l JOIN r ON false;
SELECT * FROM l JOIN r USING (k);
SELECT * FROM l JOIN r ON l.k = r.k WHERE x IS NULL;
SELECT * FROM l JOIN (SELECT * FROM r WHERE y > 99) r ON l.k = r.k;
SELECT * FROM (SELECT * FROM l WHERE false) l JOIN r ON l.k = r.k;
SELECT count(*) FROM l JOIN r;

-- LEFT JOIN
SELECT * FROM l LEFT JOIN r ON l.k = r.k;
SELECT * FROM l LEFT JOIN r ON r.k <=> l.k;
SELECT * FROM l LEFT JOIN r ON l.k = r.k AND y > 0;
SELECT * FROM l LEFT JOIN r ON l.k = r.k AND x = 'b';
SELECT * FROM l LEFT JOIN r ON l.k + 1 = r.k AND l.k * 10 < y;
SELECT * FROM l LEFT JOIN r ON l.k > r.k OR x = 'e' AND y = 40;
SELECT * FROM l LEFT JOIN r ON false;
SELECT * FROM l LEFT JOIN r USING (k);
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE x IS NULL;
SELECT * FROM l LEFT JOIN (SELECT * FROM r WHERE y > 99) r ON l.k = r.k;
SELECT * FROM (SELECT * FROM l WHERE false) l LEFT JOIN r ON l.k = r.k;
SELECT count(*) FROM l LEFT JOIN r;

-- RIGHT OUTER JOIN
SELECT * FROM l RIGHT OUTER JOIN r ON l.k = r.k;
SELECT * FROM l RIGHT OUTER JOIN r ON r.k <=> l.k;
SELECT * FROM l RIGHT OUTER JOIN r ON l.k = r.k AND y > 0;
SELECT * FROM l RIGHT OUTER JOIN r ON l.k = r.k AND x = 'b';
SELECT * FROM l RIGHT OUTER JOIN r ON l.k + 1 = r.k AND l.k * 10 < y;
SELECT * FROM l RIGHT OUTER JOIN r ON l.k > r.k OR x = 'e' AND y = 40;
SELECT * FROM l RIGHT OUTER JOIN r ON false;
SELECT * FROM l RIGHT OUTER JOIN r USING (k);
SELECT * FROM l RIGHT OUTER JOIN r ON l.k = r.k WHERE x IS NULL;
SELECT * FROM l RIGHT OUTER JOIN (SELECT * FROM r WHERE y > 99) r ON l.k = r.k;
SELECT * FROM (SELECT * FROM l WHERE false) l RIGHT OUTER JOIN r ON l.k = r.k;
SELECT count(*) FROM l RIGHT OUTER JOIN r;

-- FULL JOIN
SELECT * FROM l FULL JOIN r ON l.k = r.k;
SELECT * FROM l FULL JOIN r ON r.k <=> l.k;
SELECT * FROM l FULL JOIN r ON l.k = r.k AND y > 0;
SELECT * FROM l FULL JOIN r ON l.k = r.k AND x = 'b';
SELECT * FROM l FULL JOIN r ON l.k + 1 = r.k AND l.k * 10 < y;
SELECT * FROM l FULL JOIN r ON l.k > r.k OR x = 'e' AND y = 40;
SELECT * FROM l FULL JOIN r ON false;
SELECT * FROM l FULL JOIN r USING (k);
SELECT * FROM l FULL JOIN r ON l.k = r.k WHERE x IS NULL;
SELECT * FROM l FULL JOIN (SELECT * FROM r WHERE y > 99) r ON l.k = r.k;
SELECT * FROM (SELECT * FROM l WHERE false) l FULL JOIN r ON l.k = r.k;
SELECT count(*) FROM l FULL JOIN r;

-- LEFT SEMI JOIN
SELECT * FROM l LEFT SEMI JOIN r ON l.k = r.k;
SELECT * FROM l LEFT SEMI JOIN r ON r.k <=> l.k;
SELECT * FROM l LEFT SEMI JOIN r ON l.k = r.k AND y > 0;
SELECT * FROM l LEFT SEMI JOIN r ON l.k = r.k AND x = 'b';
SELECT * FROM l LEFT SEMI JOIN r ON l.k + 1 = r.k AND l.k * 10 < y;
SELECT * FROM l LEFT SEMI JOIN r ON l.k > r.k OR x = 'e' AND y = 40;
SELECT * FROM l LEFT SEMI JOIN r ON false;
SELECT * FROM l LEFT SEMI JOIN r USING (k);
SELECT * FROM l LEFT SEMI JOIN r ON l.k = r.k WHERE x IS NULL;
SELECT * FROM l LEFT SEMI JOIN (SELECT * FROM r WHERE y > 99) r ON l.k = r.k;
SELECT * FROM (SELECT * FROM l WHERE false) l LEFT SEMI JOIN r ON l.k = r.k;
SELECT count(*) FROM l LEFT SEMI JOIN r;

-- ANTI JOIN
SELECT * FROM l ANTI JOIN r ON l.k = r.k;
SELECT * FROM l ANTI JOIN r ON r.k <=> l.k;
SELECT * FROM l ANTI JOIN r ON l.k = r.k AND y > 0;
SELECT * FROM l ANTI JOIN r ON l.k = r.k AND x = 'b';
SELECT * FROM l ANTI JOIN r ON l.k + 1 = r.k AND l.k * 10 < y;
SELECT * FROM l ANTI JOIN r ON l.k > r.k OR x = 'e' AND y = 40;
SELECT * FROM l ANTI JOIN r ON false;
SELECT * FROM l ANTI JOIN r USING (k);
SELECT * FROM l ANTI JOIN r ON l.k = r.k WHERE x IS NULL;
SELECT * FROM l ANTI JOIN (SELECT * FROM r WHERE y > 99) r ON l.k = r.k;
SELECT * FROM (SELECT * FROM l WHERE false) l ANTI JOIN r ON l.k = r.k;
SELECT count(*) FROM l ANTI JOIN r;
