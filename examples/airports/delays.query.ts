import { avg, count, type Dataset, desc, type Int, type Long, type Param, query, round } from "flintset";

export interface Flight {
  origin: string;
  destination: string;
  /** Minutes late on arrival. */
  delay: Int;
  distance: Int;
}

export interface Airport {
  iata: string;
  name: string;
  city: string;
}

/** The busy airports whose flights arrive latest. */
export const worstDelays = query(
  (input: { flights: Dataset<Flight>; airports: Dataset<Airport>; minFlights: Param<Long> }) =>
    input.flights
      .join(input.airports, (flight, airport) => flight.origin.eq(airport.iata))
      .groupBy("iata", "city")
      .agg((c) => ({ flights: count(), meanDelay: round(avg(c.delay), 1) }))
      .where((c) => c.flights.geq(input.minFlights))
      .orderBy(desc("meanDelay"))
      .limit(5),
);
