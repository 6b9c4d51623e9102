import { inferSchema } from "../../src/io/infer/infer.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import { interfaceText } from "../../src/schema/interface.js";
import { importTypes } from "../type-imports.js";

export async function infer(path: string, { name }: { readonly name: string }): Promise<void> {
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) {
    throw new FlintsetError("INVALID_ARGUMENT", `'${name}' cannot be the name of an interface`, {
      advice: "Give --name an identifier, such as Sale.",
    });
  }
  const { text, brands } = interfaceText(name, (await inferSchema(path)).fields);
  console.log([...importTypes(brands, "flintset"), text].join("\n\n"));
}
