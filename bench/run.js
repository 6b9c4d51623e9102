// Runs benchmark suites: node bench/run.js [suite...] [--threads N] [--runs N] [--jobs a,b] [--engines a,b]
import { cpus, totalmem } from "node:os";
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: "string", default: "2" },
    runs: { type: "string" },
    jobs: { type: "string" },
    engines: { type: "string" },
  },
});
const known = readdirSync(new URL("suites", import.meta.url));
const names = positionals.includes("all") ? known : positionals.length > 0 ? positionals : ["core", "udf", "memory"];
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite '${unknown}'. Choose from all, ${known.join(", ")}.`);
  process.exit(2);
}

const options = {
  threads: Number(values.threads),
  runs: values.runs && Number(values.runs),
  jobs: values.jobs?.split(","),
  engines: values.engines?.split(",").filter(Boolean),
};
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, ${options.threads} threads`,
);
for (const name of names) await (await import(`./suites/${name}/index.js`)).run(options);
