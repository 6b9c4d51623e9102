import { desc, op } from "arquero";
import { loadTable } from "../../engines/arquero.js";
import { arqueroTotals } from "../../harness/h2o.js";
import { TABLES } from "./questions.js";

export async function open({ files }) {
  const x = await loadTable(files.x, TABLES.x);
  const by = (keys, values) => () => x.groupby(keys).rollup(values);
  const jobs = {
    q1: by(["id1"], { v1: op.sum("v1") }),
    q2: by(["id1", "id2"], { v1: op.sum("v1") }),
    q3: by(["id3"], { v1: op.sum("v1"), v3: op.mean("v3") }),
    q4: by(["id4"], { v1: op.mean("v1"), v2: op.mean("v2"), v3: op.mean("v3") }),
    q5: by(["id6"], { v1: op.sum("v1"), v2: op.sum("v2"), v3: op.sum("v3") }),
    q6: by(["id4", "id5"], { v1: op.median("v3"), v2: op.stdev("v3") }),
    q7: by(["id3"], { v1: (d) => op.max(d.v1) - op.min(d.v2) }),
    q8: () =>
      x
        .select("id6", "v3")
        .groupby("id6")
        .orderby(desc("v3"))
        .filter(() => op.row_number() <= 2)
        .ungroup()
        .unorder()
        .reify(),
    q9: by(["id2", "id4"], { v1: (d) => op.pow(op.corr(d.v1, d.v2), 2) }),
    q10: by(["id1", "id2", "id3", "id4", "id5", "id6"], { v3: op.sum("v3"), v4: op.count() }),
  };
  return { jobs, rows: arqueroTotals };
}
