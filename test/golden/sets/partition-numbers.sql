-- Below a union each side numbers its own partitions. Above it they are numbered together.
SELECT rand(7), spark_partition_id() FROM range(0, 4, 1, 2) UNION ALL SELECT rand(7), spark_partition_id() FROM range(0, 2, 1, 1);
SELECT id, rand(7), monotonically_increasing_id() FROM (SELECT id FROM range(0, 4, 1, 2) UNION ALL SELECT id FROM range(10, 13, 1, 3));
SELECT count(DISTINCT n) FROM (SELECT monotonically_increasing_id() AS n FROM range(0, 4) a FULL JOIN range(2, 9) b ON a.id = b.id);
