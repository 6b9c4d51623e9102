import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const DATA_FOLDER = fileURLToPath(new URL("../../.cache/bench/", import.meta.url));

/** A seeded source of whole numbers from zero up to a bound. */
export function randomIntegers(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

/** Writes a text file unless it is there already, and returns its path. */
export function dataFile(name, header, count, line) {
  const path = DATA_FOLDER + name;
  if (existsSync(path)) return path;
  mkdirSync(DATA_FOLDER, { recursive: true });
  const file = openSync(`${path}.part`, "w");
  let text = header ? `${header}\n` : "";
  for (let row = 0; row < count; row++) {
    text += `${line(row)}\n`;
    if (text.length < 1 << 20) continue;
    writeSync(file, text);
    text = "";
  }
  writeSync(file, text);
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}
