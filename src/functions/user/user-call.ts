import { append, load, scratchBuilder, typeConstant } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { quote, quoteData, quoteKey } from "../../code/quote.js";
import { anyOf, nonNull, not, scalarValue, type Value } from "../../code/value.js";
import type { DataType, Typed } from "../../runtime/data-type.js";
import type { ResultShape } from "../../runtime/kernels/user/partitions.js";
import { isHeldAsNumber } from "./arguments.js";

/** A name for a value as a user sees it in a row. */
export function toJavaScript(emitter: Emitter, value: Value): string {
  if (value.isNull !== "false") {
    const input = emitter.let("null", "input");
    emitter.if(not(value.isNull), () => emitter.line(`${input} = ${toJavaScript(emitter, nonNull(value))};`));
    return input;
  }
  if (isHeldAsNumber(value.type) || ["boolean", "bigint"].includes(value.type.kind)) return value.code;
  if (value.type.kind === "string") return emitter.const(emitter.call("decodeText", value), "input");
  const read = emitter.constant(emitter.call("rowValueReader", typeConstant(emitter, value.type)), "read");
  if (value.type.kind === "struct") return emitter.const(`${read}(${value.code}, ${value.start})`, "input");
  const builder = scratchBuilder(emitter, value.type);
  append(emitter, builder, value);
  return emitter.const(`${read}(${builder}, 0)`, "input");
}

export function toJavaScriptRow(emitter: Emitter, names: readonly string[], values: readonly Value[]): string {
  const members = names.map((name, index) => `${quoteKey(name)}: ${toJavaScript(emitter, values[index])}`);
  return emitter.const(`{ ${members.join(", ")} }`, "record");
}

/** For the common kinds: code that tests a result, and code for the value of one that passes. */
function inlineCheck(type: DataType, result: string): readonly [fits: string, value: string] | undefined {
  switch (type.kind) {
    case "boolean":
      return [`typeof ${result} === "boolean"`, result];
    case "double":
      return [`typeof ${result} === "number"`, result];
    case "int":
      return [`(typeof ${result} === "number" && (${result} | 0) === ${result})`, `${result} | 0`];
    case "long":
      return [`Number.isSafeInteger(${result})`, `${result} + 0`];
    default:
      return undefined;
  }
}

/** Writes one call of a user's function. Whatever goes wrong in it is reported with its label and its inputs. */
export class UserCall {
  /** The first two arguments of the runtime's error functions. */
  private readonly blame: readonly string[];

  constructor(
    private readonly emitter: Emitter,
    label: string,
    inputs: readonly string[],
  ) {
    this.blame = [quote(label), `[${inputs.join(", ")}]`];
  }

  /** Evaluates code that runs the user's, and returns a name for the result. */
  run(code: string): string {
    const result = this.emitter.let("undefined", "returned");
    this.guard(`${result} = ${code};`, "userFunctionThrew");
    return result;
  }

  /** Writes a loop over an iterable result. Only fetching an item is guarded, and not what is done with it. */
  forEach(result: string, body: (item: string) => void): void {
    const { emitter } = this;
    const iterator = emitter.const(emitter.call("iterateUserResult", ...this.blame, result), "items");
    emitter.block("for (;;)", () => {
      const step = this.run(`${iterator}.next()`);
      emitter.line(`if (${step}.done) break;`);
      body(emitter.const(`${step}.value`, "item"));
    });
  }

  /** Checks a result against its declared type. */
  toValue(result: string, { type, nullable }: Typed, column?: string): Value {
    const { emitter } = this;
    const inline = inlineCheck(type, result);
    if (!inline)
      return load(emitter, { type, nullable }, this.store(result, { type, nullable }, column), "0", "result");
    const [fits, value] = inline;
    const isNull = nullable ? emitter.const(`${result} === null || ${result} === undefined`, "resultIsNull") : "false";
    emitter.if(not(anyOf(isNull, fits)), () => this.store(result, { type, nullable }, column));
    const blank = type.kind === "boolean" ? "false" : "0";
    return scalarValue(type, emitter.const(nullable ? `${isNull} ? ${blank} : ${value}` : value, "result"), isNull);
  }

  /** Checks a result that stands for a row, and takes it apart. */
  toColumns(result: string, { fields, form }: ResultShape): Value[] {
    if (form !== "row") {
      const value =
        form === "value" ? result : `${this.emitter.call("isRecord", result)} ? ${result}.value : ${result}`;
      return [this.toValue(this.emitter.const(value), fields[0])];
    }
    this.emitter.if(`typeof ${result} !== "object" || ${result} === null`, () => {
      this.store(result, { type: { kind: "struct", fields }, nullable: false });
    });
    return fields.map((field) => {
      const member = `${result}[${quote(field.name)}]`;
      const isInherited = field.name in Object.prototype;
      const code = isInherited ? `Object.hasOwn(${result}, ${quote(field.name)}) ? ${member} : undefined` : member;
      return this.toValue(this.run(code), field, field.name);
    });
  }

  /** Puts a result in a builder of one row, with every check. */
  private store(result: string, typed: Typed, column?: string): string {
    const { emitter } = this;
    const settings = column === undefined ? [typed] : [typed, column];
    const appendValue = emitter.constant(emitter.call("rowValueAppender", ...settings.map(quoteData)), "appendResult");
    const builder = scratchBuilder(emitter, typed.type);
    this.guard(`${appendValue}(${builder}, ${result});`, "userResultMisfit");
    return builder;
  }

  private guard(statement: string, report: "userFunctionThrew" | "userResultMisfit"): void {
    const { emitter } = this;
    emitter.block("try", () => emitter.line(statement));
    emitter.block("catch (error)", () => emitter.line(`throw ${emitter.call(report, ...this.blame, "error")};`));
  }
}
