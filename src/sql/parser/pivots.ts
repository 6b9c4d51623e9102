import type { PivotClauses } from "../../analyzer/pivot.js";
import type { UnpivotClauses } from "../../analyzer/unpivot.js";
import type { Syntax } from "../../plan/syntax.js";
import type { Cursor } from "./cursor.js";
import { readAlias } from "./items.js";

/** What follows PIVOT. */
export function readPivot(cursor: Cursor): PivotClauses {
  return cursor.bracketed(() => {
    const aggregates = cursor.list(() => {
      const aggregate = cursor.expression();
      return cursor.at("FOR") ? aggregate : readAlias(cursor, aggregate);
    });
    cursor.expect("FOR");
    const columns = oneOrSeveral(cursor, () => readColumn(cursor));
    cursor.expect("IN");
    const values = cursor.bracketed(() => cursor.list(() => readAlias(cursor, cursor.expression())));
    return {
      aggregates,
      values,
      column: columns.length === 1 ? columns[0] : { kind: "call", name: "struct", args: columns },
    };
  });
}

/** What follows UNPIVOT. */
export function readUnpivot(cursor: Cursor): UnpivotClauses {
  const rule = cursor.acceptOneOf("INCLUDE", "EXCLUDE");
  if (rule) cursor.expect("NULLS");
  return cursor.bracketed(() => {
    const valueColumns = oneOrSeveral(cursor, () => cursor.name());
    cursor.expect("FOR");
    const nameColumn = cursor.name();
    cursor.expect("IN");
    const readGroup = (): UnpivotClauses["groups"][number] => ({
      columns: oneOrSeveral(cursor, () => readColumn(cursor)),
      name: cursor.accept("AS") || cursor.atName() ? cursor.name() : undefined,
    });
    const groups = cursor.bracketed(() => cursor.list(readGroup));
    return { groups, nameColumn, valueColumns, keepsNulls: rule === "INCLUDE" };
  });
}

function readColumn(cursor: Cursor): Syntax {
  return { kind: "name", parts: cursor.list(() => cursor.name(), ".") };
}

function oneOrSeveral<Item>(cursor: Cursor, read: () => Item): Item[] {
  return cursor.at("(") ? cursor.bracketed(() => cursor.list(read)) : [read()];
}
