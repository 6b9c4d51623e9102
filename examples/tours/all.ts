// Runs every tour: npx flintset run examples/tours/all.ts. Each one asserts the results that it shows.
import "./basics.js";
import "./booleans.js";
import "./numbers.js";
import "./strings.js";
import "./dates.js";
import "./nulls.js";
import "./nested.js";
import "./json.js";
import "./udfs.js";

console.log("All tours gave the results that they show.");
