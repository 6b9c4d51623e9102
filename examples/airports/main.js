import { csv, json } from "flintset/runtime";
import { worstDelays } from "./delays.query.gen.js";

// US Bureau of Transportation Statistics flights from 2001, and FAA airports, from the vega-datasets package.
const data = new URL("../data/", import.meta.resolve("vega-datasets"));

await worstDelays({
  flights: json(new URL("flights-20k.json", data)),
  airports: csv(new URL("airports.csv", data)),
  minFlights: 200,
}).show();
