SELECT lower(a), upper(a), initcap(a), lcase(a), ucase(a)
FROM VALUES (NULL), (''), ('@AZ[`az{'), ('WHITE HANGING HEART T-LIGHT HOLDER'), (' two  spaces '), ('ßa ǆa ǄA ŉb'), ('İI ıi'),
  ('ΟΔΟΣ ΟΔΟΣ. Σ ΑΣ'), ('ﬁx ᾳa ᾲa ᾷa ᾈa ვა ևa'), ('a\tb c-d e''f (gh) 1ab  éÉ'), ('😄a 𐐨𐐀'), ('(éa) 1éa') AS t(a);
SELECT upper(a), lower(b) FROM VALUES (12, true) AS t(a, b);
