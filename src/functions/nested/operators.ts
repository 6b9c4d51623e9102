export { getField, getItem } from "./extract.js";
