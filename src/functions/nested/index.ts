export {
  arrayAppend,
  arrayCompact,
  arrayJoin,
  arrayPrepend,
  arrayRemove,
  arrayRepeat,
  flatten,
  slice,
  sortArray,
} from "./array-edits.js";
export {
  arrayContains,
  arrayMax,
  arrayMin,
  arrayPosition,
  arraySize,
  size,
  size as cardinality,
} from "./array-search.js";
export * from "./array-sets.js";
export { array, map, map as createMap, namedStruct, struct } from "./construct.js";
export { elementAt, get, tryElementAt } from "./extract.js";
export * from "./generators.js";
export * from "./maps.js";
export * from "./json.js";
export {
  aggregate,
  aggregate as reduce,
  arraySort,
  exists,
  filter,
  forall,
  mapFilter,
  transform,
  transformKeys,
  transformValues,
  zipWith,
} from "./lambdas.js";
export { sequence } from "./sequence.js";
