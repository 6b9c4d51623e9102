export { isRecord, rowValueAppender } from "../../rows/from-rows.js";
export { rowValueReader } from "../../rows/to-rows.js";
export { iterateUserResult, userFunctionThrew, userResultMisfit } from "./failures.js";
export { mapUserPartition } from "./partitions.js";
