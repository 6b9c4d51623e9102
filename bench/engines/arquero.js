import { loadCSV } from "arquero";

export function loadTable(path, columns) {
  const parse = Object.fromEntries(
    Object.entries(columns).map(([name, type]) => [name, type === "STRING" ? String : Number]),
  );
  return loadCSV(path, { parse, autoType: false });
}
