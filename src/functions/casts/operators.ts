export * from "./cast.js";
