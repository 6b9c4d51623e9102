SELECT base64(a), hex(a), unhex(hex(a)) AS h, unbase64(base64(a)) AS b, crc32(a), md5(a), sha1(a), sha(a), sha2(a, 256)
FROM VALUES (NULL), (''), ('a'), ('ab'), ('abc'), ('é😄'), (repeat('x', 57)), (repeat('yz', 60)) AS t(a);
SELECT sha2('abc', n) FROM VALUES (0), (224), (384), (512), (1), (NULL) AS t(n);
SELECT hex(a), chr(a), char(a) FROM VALUES (0), (65), (200), (256), (321), (-1), (NULL) AS t(a);
SELECT hex(a), hex(b), hex(c) FROM VALUES (9223372036854775807, true, 1.9) AS t(a, b, c);
SELECT hex(unhex(a)) FROM VALUES ('f'), ('aBc'), ('00ff'), ('zz'), ('1g'), ('g1'), ('é'), ('') AS t(a);
SELECT hex(unbase64(a)) FROM VALUES ('YQ'), ('YQ=='), ('YWI'), ('!!YW\nI='), ('+/+/'), ('YQ== ') AS t(a);
SELECT unbase64(a) FROM VALUES ('YQ=') AS t(a);
SELECT md5(a) FROM VALUES (1) AS t(a);
