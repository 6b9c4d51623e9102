import { deepEqual } from "node:assert/strict";
import { initcap, instr, lit, lpad, regexpExtract, regexpReplace, translate } from "flintset";
import { sales } from "./sales.js";

const cleaned = sales.select((c) => ({
  title: initcap(c.item),
  padded: lpad(c.invoice, 5, "0"),
  leet: translate(c.item, "LET", "137"),
  // Patterns have Java's syntax, as in Spark.
  colour: regexpExtract(c.item, "(BLACK|WHITE|RED)", 1),
  plain: regexpReplace(c.item, "(?i)^white\\s+", ""),
}));
deepEqual(await cleaned.first(), {
  title: "White Metal Lantern",
  padded: "000A1",
  leet: "WHI73 M37A1 1AN73RN",
  colour: "WHITE",
  plain: "METAL LANTERN",
});

deepEqual(await sales.where("item LIKE '%M_G'").count(), 1);

// Positions count code points, and not UTF-16 units.
deepEqual(await sales.select(() => ({ at: instr(lit("😄a"), "a") })).first(), { at: 2 });
