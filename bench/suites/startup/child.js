const [engine, path] = process.argv.slice(2);
const CALLS = 201;

async function openFlintset() {
  const [{ csv }, { withBuiltIns }] = await Promise.all([
    import("../../../dist/src/runtime.js"),
    import("../../../examples/charges/charges.query.gen.js"),
  ]);
  return async () => (await withBuiltIns({ lines: csv(path) }).collect()).map(Object.values);
}

async function openDuckdb() {
  const { connect, readCsv } = await import("../../engines/duckdb.js");
  const connection = await connect(2);
  const lines = readCsv(path, { flag: "STRING", price: "DOUBLE", discount: "DOUBLE", tax: "DOUBLE" });
  const statement = await connection.prepare(
    `SELECT flag, sum(price * (1 - discount) * (tax + 1)) FROM ${lines} GROUP BY flag`,
  );
  return async () => (await statement.runAndReadAll()).getRowsJS();
}

const answer = await (engine === "flintset" ? openFlintset() : openDuckdb());
const rows = await answer();
const first = performance.now();
const times = [];
for (let call = 0; call < CALLS; call++) {
  const started = performance.now();
  await answer();
  times.push(performance.now() - started);
}
console.log(JSON.stringify({ rows, first, later: times.sort((a, b) => a - b)[CALLS >> 1] }));
