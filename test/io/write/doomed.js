// Writes to a table, and kills itself with SIGKILL just before its nth call of the given file system functions.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { path, options, functions, step } = JSON.parse(process.argv[2]);
let calls = 0;
for (const name of functions) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (calls++ === step) process.kill(process.pid, "SIGKILL");
    return original(...args);
  };
}
syncBuiltinESMExports();

const { read } = await import("flintset");
await read.csv(path, "id INT, k INT").selectExpr("id + 10 AS id", "k").write.csv(path, options);
