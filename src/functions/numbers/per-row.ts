import { scalarValue } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import { defineScalar, type ScalarDefinition } from "../definition.js";
import { upperCaseName } from "./doubles.js";

function random(method: "uniform" | "normal"): Pick<ScalarDefinition, "varies" | "neverFails" | "emitLazily"> {
  return {
    varies: "row",
    neverFails: true,
    emitLazily(emitter, { type, args: [given] }) {
      // Without a seed, each call in a kernel starts far from the others, so that their partitions do not overlap.
      const callNumber = emitter.name("unseeded").replace(/\D/g, "");
      const seed =
        given?.kind === "literal"
          ? `${(given.value as bigint | null) ?? 0n}n`
          : `BigInt(task.seed) + (${callNumber}n << 40n)`;
      const generator = emitter.state(`new ${rt("PartitionRandom")}(${seed})`, "random");
      return scalarValue(type, emitter.const(`${generator}.${method}(partition)`, "random"));
    },
  };
}

/** A random number from 0 up to 1. For a seed and a partition, the numbers are Spark's. */
export const rand = defineScalar({
  names: ["rand", "random"],
  signatures: ["(const bigint?) => double"],
  nulls: "never",
  ...random("uniform"),
  columnName: (args) => `rand(${args.join()})`,
  examples: [["rand(1)", "0.6363787615254752"]],
});

/** A random number from the standard normal distribution. For a seed and a partition, the numbers are Spark's. */
export const randn = defineScalar({
  names: ["randn"],
  signatures: ["(const bigint?) => double"],
  nulls: "never",
  ...random("normal"),
  examples: [["randn(1)", "1.6845611254444919"]],
});

/** A number that is unique to each row and grows with it: the partition's index times 2^33, plus the row's place there. */
export const monotonicallyIncreasingId = defineScalar({
  names: ["monotonically_increasing_id"],
  signatures: ["() => long"],
  nulls: "never",
  varies: "row",
  neverFails: true,
  emit(emitter) {
    const [counted, next] = [emitter.state("-1", "countedPartition"), emitter.state("0", "nextId")];
    emitter.if(`${counted} !== partition`, () => emitter.line(`${next} = (${counted} = partition) * 2 ** 33;`));
    return `${next}++`;
  },
  examples: [["monotonically_increasing_id()", "0"]],
});

/** The index of the partition that holds the row. */
export const sparkPartitionId = defineScalar({
  names: ["spark_partition_id"],
  signatures: ["() => int"],
  nulls: "never",
  varies: "row",
  neverFails: true,
  columnName: upperCaseName,
  emit: () => "partition",
  examples: [["spark_partition_id()", "0"]],
});
