SELECT a, p, a LIKE p, a ILIKE p
FROM VALUES (''), ('a'), ('ab'), ('aXb'), ('a😄b'), ('abab'), ('a\nb'), ('a%b'), ('ÉA'), (NULL) AS t(a),
  VALUES (''), ('%'), ('_'), ('a_b'), ('a%b'), ('%ab'), ('%a_%b'), ('ab%ab'), ('a\\%b'), ('é_'), ('%__'), ('a.b'), (NULL) AS u(p);
SELECT a LIKE 'ab', a LIKE 'ab%', a LIKE '%ab', a LIKE '%ab%', a LIKE '%a%b%', a LIKE '%', a LIKE '', a LIKE '_b%', a LIKE '%\\\\',
  a LIKE '%#_' ESCAPE '#', a NOT LIKE 'a%%' AS n, a ILIKE '%AB'
FROM VALUES ('ab'), ('abc'), ('cab'), ('éb'), (''), ('a\\'), ('a_'), ('ba'), (NULL) AS t(a);
SELECT a LIKE 'a\\' FROM VALUES ('a') AS t(a);
SELECT a LIKE p FROM VALUES ('a', '\\a') AS t(a, p);
