import { createSession, datasetJobs, ddl } from "../../engines/flintset.js";
import { COLUMNS } from "../core/data.js";
import { withBuiltIns, withUdf } from "../../../examples/charges/charges.query.gen.js";

export async function open({ threads, path }) {
  const lines = await createSession({ threads }).read.csv(path, ddl(COLUMNS.lines)).cache();
  return datasetJobs({
    builtIn: () => withBuiltIns({ lines }, { threads }),
    udf: () => withUdf({ lines }, { threads }),
  });
}
