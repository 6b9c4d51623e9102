export const TABLES = {
  x: {
    id1: "STRING",
    id2: "STRING",
    id3: "STRING",
    id4: "INT",
    id5: "INT",
    id6: "INT",
    v1: "INT",
    v2: "INT",
    v3: "DOUBLE",
  },
};

export const QUESTIONS = {
  q1: "SELECT id1, sum(v1) AS v1 FROM x GROUP BY id1",
  q2: "SELECT id1, id2, sum(v1) AS v1 FROM x GROUP BY id1, id2",
  q3: "SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM x GROUP BY id3",
  q4: "SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM x GROUP BY id4",
  q5: "SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM x GROUP BY id6",
  q6: "SELECT id4, id5, median(v3) AS v1, stddev(v3) AS v2 FROM x GROUP BY id4, id5",
  q7: "SELECT id3, max(v1) - min(v2) AS v1 FROM x GROUP BY id3",
  q8: "SELECT id6, v3 FROM (SELECT id6, v3, row_number() OVER (PARTITION BY id6 ORDER BY v3 DESC) AS place FROM x WHERE v3 IS NOT NULL) WHERE place <= 2",
  q9: "SELECT id2, id4, pow(corr(v1, v2), 2) AS v1 FROM x GROUP BY id2, id4",
  q10: "SELECT id1, id2, id3, id4, id5, id6, sum(v3) AS v3, count(*) AS v4 FROM x GROUP BY id1, id2, id3, id4, id5, id6",
};
