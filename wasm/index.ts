// AssemblyScript, which scripts/build-wasm.js compiles. src/io/wasm/kernels.ts says what each kernel promises.
export { dropLengths } from "./byte-arrays";
export { joinStreams } from "./byte-streams";
export { addDeltas, joinPrefixes, sumLengths } from "./deltas";
export { lookUp } from "./dictionaries";
export {
  copyIntegers,
  fromBigEndian,
  fromInt96,
  fromNanos,
  fromWideBigEndian,
  intsToDoubles,
  narrowInts,
  toLongs,
  unpackBooleans,
  widenInts,
} from "./integers";
export { markOffsets, markPlaces } from "./lists";
export { expandLz4 } from "./lz4";
export { countDefined, markRows, spread } from "./nulls";
export { readRuns, runState } from "./runs";
export { compressSnappy, expandSnappy } from "./snappy";
export { expandZstd } from "./zstd/frames";

export function firstFreeByte(): usize {
  return __heap_base;
}
