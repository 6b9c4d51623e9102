import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { fieldsOfMessage } from "../../../src/spark/protocol/codec.js";
import { ENUMS, MESSAGES, METHODS } from "../../../src/spark/protocol/messages.js";
import { python } from "./processes.js";

let described;

beforeAll(() => {
  const names = [MESSAGES, ENUMS].map((table) => JSON.stringify(Object.keys(table)));
  described = JSON.parse(python(fileURLToPath(new URL("descriptors.py", import.meta.url)), ...names));
});

test("each field has the number and the type that pyspark's descriptors give it", () => {
  for (const message of Object.keys(MESSAGES)) {
    for (const { name, number, type, repeated } of fieldsOfMessage(message)) {
      const kind = type === "empty" || type === "opaque" ? { scalar: "message" } : { type };
      expect(described.messages[message][name], `${message}.${name}`).toMatchObject({ number, repeated, ...kind });
    }
  }
});

test("enums and methods are as they say", () => {
  expect(described.enums).toMatchObject(ENUMS);
  expect(described.methods).toMatchObject(METHODS);
});
