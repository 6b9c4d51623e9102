import { DOUBLE, DuckDBScalarFunction } from "@duckdb/node-api";
import { connect, readCsv, sqlJobs } from "../../engines/duckdb.js";
import { COLUMNS } from "../core/data.js";

function charge(_, input, output) {
  const [price, discount, tax] = [0, 1, 2].map((column) => input.getColumnVector(column));
  for (let row = 0, count = input.rowCount; row < count; row++)
    output.setItem(row, price.getItem(row) * (1 - discount.getItem(row)) * (1 + tax.getItem(row)));
  output.flush();
}

export async function open({ threads, path }) {
  const connection = await connect(threads);
  await connection.run(`CREATE TABLE lines AS FROM ${readCsv(path, COLUMNS.lines)}`);
  connection.registerScalarFunction(
    DuckDBScalarFunction.create({
      name: "charge",
      mainFunction: charge,
      returnType: DOUBLE,
      parameterTypes: [DOUBLE, DOUBLE, DOUBLE],
    }),
  );
  return sqlJobs(connection, {
    builtIn: "SELECT flag, sum(price * (1 - discount) * (1 + tax)) FROM lines GROUP BY flag",
    udf: "SELECT flag, sum(charge(price, discount, tax)) FROM lines GROUP BY flag",
  });
}
