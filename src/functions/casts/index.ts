export * from "./type-of.js";
