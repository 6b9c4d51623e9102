const BIG = { id1: "INT", id2: "INT", id3: "INT", id4: "STRING", id5: "STRING", id6: "STRING" };

export const TABLES = {
  x: { ...BIG, v1: "DOUBLE" },
  small: { id1: "INT", id4: "STRING", v2: "DOUBLE" },
  medium: { id1: "INT", id2: "INT", id4: "STRING", id5: "STRING", v2: "DOUBLE" },
  big: { ...BIG, v2: "DOUBLE" },
};

/** The right table, the key, and the kind of each join. */
export const JOINS = {
  q1: ["small", "id1", "inner"],
  q2: ["medium", "id2", "inner"],
  q3: ["medium", "id2", "left"],
  q4: ["medium", "id5", "inner"],
  q5: ["big", "id3", "inner"],
};

function question([table, key, how]) {
  const others = Object.keys(TABLES[table]).filter((name) => name !== key && name !== "v2");
  return `SELECT x.*, ${others.map((name) => `y.${name} AS right_${name}`).join(", ")}, v2 FROM x ${how} JOIN ${table} y ON x.${key} = y.${key}`;
}

export const QUESTIONS = Object.fromEntries(Object.entries(JOINS).map(([name, join]) => [name, question(join)]));
