export type { ConnectOptions, FormatReader, SparkSession, SparkWriter } from "../types/spark.js";
export { connect } from "./spark/connect.js";
