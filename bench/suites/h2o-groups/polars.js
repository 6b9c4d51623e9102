import pl from "nodejs-polars";
import { frameJobs, loadTable } from "../../engines/polars.js";
import { polarsTotals } from "../../harness/h2o.js";
import { TABLES } from "./questions.js";

export function open({ files }) {
  const x = loadTable(files.x, TABLES.x);
  const { col } = pl;
  const [v1, v2, v3] = [col("v1"), col("v2"), col("v3")];
  const by =
    (keys, ...aggregates) =>
    () =>
      x
        .lazy()
        .groupBy(keys)
        .agg(...aggregates);
  const queries = {
    q1: by(["id1"], v1.sum()),
    q2: by(["id1", "id2"], v1.sum()),
    q3: by(["id3"], v1.sum(), v3.mean()),
    q4: by(["id4"], v1.mean(), v2.mean(), v3.mean()),
    q5: by(["id6"], v1.sum(), v2.sum(), v3.sum()),
    q6: by(["id4", "id5"], v3.median().alias("v1"), v3.std().alias("v2")),
    q7: by(["id3"], v1.max().sub(v2.min())),
    q8: () => by(["id6"], v3.sort({ descending: true }).head(2))().explode("v3"),
    q9: by(["id2", "id4"], pl.pearsonCorr("v1", "v2").pow(2).alias("v1")),
    q10: by(["id1", "id2", "id3", "id4", "id5", "id6"], v3.sum(), v1.count().alias("v4")),
  };
  return frameJobs(queries, (frame) => polarsTotals(frame, pl));
}
