import { isDeepStrictEqual } from "node:util";
import { quoteKey } from "../../src/code/quote.js";
import type { Field } from "../../src/runtime/data-type.js";
import { structType } from "../../src/schema/data-types.js";
import { interfaceText, type TypeScriptSource, typeScriptType } from "../../src/schema/interface.js";
import { importTypes } from "../type-imports.js";
import { exportQuery, headerOf, type ModuleContents } from "./module-text.js";

/** The declarations of a generated module. They spell out every type, and so need none of the user's files. */
export function declarationText(contents: ModuleContents): string {
  const { queries, rowTypes } = contents;
  const brands = new Set<string>();
  const textOf = (source: TypeScriptSource): string => {
    for (const brand of source.brands) brands.add(brand);
    return source.text;
  };
  const spelled = (fields: readonly Field[]): string =>
    textOf(typeScriptType({ type: structType(fields), nullable: false }));

  // A row type with the name of something that these declarations use would change what that name means.
  const inputs = queries.flatMap((query) => query.inputs);
  for (const { fields } of rowTypes) spelled(fields);
  for (const input of inputs) spelled(input.kind === "table" ? input.fields : [input]);
  for (const { output } of queries) spelled(output);
  const used = [...brands, "CompiledQuery", "TableInput", "Schema", "Date", "Map", "Uint8Array"];
  const interfaces = rowTypes.filter(({ name }) => !used.includes(name));
  const named = (fields: readonly Field[]): string =>
    interfaces.find((row) => isDeepStrictEqual(row.fields, fields))?.name ?? spelled(fields);

  const rows = rowTypes.flatMap((row) => {
    const { name, fields, documentation } = row;
    const isDeclared = interfaces.includes(row);
    const schema = `export declare const ${name}Schema: Schema<${isDeclared ? name : spelled(fields)}>;`;
    return [...(isDeclared ? [comment(documentation) + interfaceText(name, fields).text] : []), schema];
  });
  const functions = queries.map((query) => {
    const members = query.inputs.map((input) => {
      const type = input.kind === "table" ? `TableInput<${named(input.fields)}>` : textOf(typeScriptType(input));
      return `${quoteKey(input.name)}: ${type}`;
    });
    const given = members.length > 0 ? `{ ${members.join("; ")} }` : "void | { [name: string]: never }";
    const type = `: CompiledQuery<\n  ${given},\n  ${spelled(query.output)}\n>`;
    return comment(query.documentation) + exportQuery(query.name, "declare const", type);
  });

  const imports = [
    importTypes([...brands, ...(rowTypes.length > 0 ? ["Schema"] : [])], "flintset"),
    importTypes(
      [
        ...(queries.length > 0 ? ["CompiledQuery"] : []),
        ...(inputs.some(({ kind }) => kind === "table") ? ["TableInput"] : []),
      ],
      "flintset/runtime",
    ),
  ];
  return `${[[headerOf(contents), ...imports.flat()].join("\n"), ...rows, ...functions].join("\n\n")}\n`;
}

function comment(documentation: string): string {
  const lines = documentation.split(/\r?\n/);
  if (lines.length === 1) return documentation && `/** ${documentation} */\n`;
  return `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")} */\n`;
}
