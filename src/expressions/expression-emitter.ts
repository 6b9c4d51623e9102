import { loadColumn } from "../code/access.js";
import { Emitter } from "../code/emitter.js";
import { quote } from "../code/quote.js";
import {
  anyOf,
  assign,
  literalValue,
  nonNull,
  not,
  nullValue,
  scalarValue,
  type Value,
  variable,
} from "../code/value.js";
import type { Composer, ScalarDefinition } from "../functions/definition.js";
import { type Attribute, type Call, type Expression, keyOf, type Lambda, referencesOf } from "../plan/expression.js";
import type { DataType } from "../runtime/data-type.js";
import { FlintsetError, locate } from "../runtime/errors.js";
import { emitOnceAnEntry } from "./once-an-entry.js";
import { printExpression } from "./print.js";
import { callCanFail, canFail, isNullWhenNull, isRepeatable, propagatesNulls } from "./properties.js";
import { definitionFor } from "./registry.js";

export interface EmitSettings {
  readonly timeZone: string;
  /** The names of the query's parameters, in the order of `task.params`. */
  readonly parameters?: readonly string[];
  /** Collects what `external` is given. Without it the code must stand alone, in a module. */
  readonly externals?: unknown[];
  /** In a module, gives the code for what `external` is given. */
  readonly lift?: (value: unknown) => string;
}

/** `composerFor`. It is handed in, since checking a call folds its constant arguments, which takes an emitter. */
export type ComposerFactory = (context: { readonly timeZone: string; readonly origin?: string }) => Composer;

/** How to load a column, and the key under which its loaded value is remembered. */
interface Binding {
  readonly key: string;
  readonly load: () => Value;
}

const MAX_SITE_LENGTH = 120;

/** Writes expressions, each distinct one once where its value is still in scope. */
export class ExpressionEmitter extends Emitter {
  readonly timeZone: string;
  usesExternals = false;
  /** Whether some value depends on how many rows came before it. */
  countsRows = false;
  private readonly sites: string[] = [];
  private siteVariable: string | undefined;
  private bindingCount = 0;
  /** Changes when a column is bound again, as in a self-join, since what was computed from it is then stale. */
  private epoch = 0;
  private isInsideEntry = false;

  constructor(
    private readonly settings: EmitSettings,
    private readonly composerFor: ComposerFactory,
  ) {
    super();
    this.timeZone = settings.timeZone;
  }

  /** Gives a column its value until the current block ends. A function loads it at its first use. */
  bind(attribute: Attribute, value: Value | (() => Value)): void {
    if (this.recall(`#${attribute.id}`)) this.epoch++;
    const binding: Binding = {
      key: `value ${this.bindingCount++}`,
      load: typeof value === "function" ? value : () => value,
    };
    this.learn(`#${attribute.id}`, binding);
  }

  /** A function that gives the value that a column is bound to now, loading it where it is first called. */
  deferLoad(attribute: Attribute): () => Value {
    const { key, load } = this.bindingOf(attribute);
    return () => this.remember(key, load);
  }

  /** Notes that a column has a value until the current block ends. */
  assumePresent(attribute: Attribute): void {
    const load = this.deferLoad(attribute);
    this.learn(`#${attribute.id}`, { key: `value ${this.bindingCount++}`, load: () => nonNull(load()) });
  }

  evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case "attribute":
        return this.deferLoad(expression)();
      case "literal":
        return literalValue(this, expression.value, expression.type);
      case "parameter": {
        const column = `task.params[${this.settings.parameters!.indexOf(expression.name)}]`;
        return this.remember(keyOf(expression), () => ({
          ...loadColumn(this, expression, column, "0", expression.name),
          entry: undefined,
        }));
      }
      case "call":
        return this.remember(
          `${this.epoch} ${keyOf(expression)}`,
          () => this.emitOverDictionary(expression) ?? this.emitCall(expression),
        );
      default:
        throw new Error(`a ${expression.kind} has no value of its own`);
    }
  }

  invoke(lambda: Lambda, args: readonly Value[]): Value {
    lambda.params.forEach((param, index) => this.bind(param, args[index]));
    return this.evaluate(lambda.body);
  }

  external(value: unknown): string {
    const { externals, lift } = this.settings;
    if (lift) return this.constant(lift(value), "lifted");
    if (externals === undefined) {
      throw new FlintsetError(
        "FUNCTION_NOT_LIFTED",
        "a function that the query calls cannot be copied into the generated module",
        {
          advice: "Declare it in the query module, or import it there, and pass it directly.",
        },
      );
    }
    this.usesExternals = true;
    if (!externals.includes(value)) externals.push(value);
    return this.constant(`task.externals[${externals.indexOf(value)}]`, "external");
  }

  /** Makes errors from the code that follows name this expression and the user's line. */
  markSite(expression: Expression & { readonly origin?: string }): void {
    const text = printExpression(expression);
    const shortened = text.length > MAX_SITE_LENGTH ? `${text.slice(0, MAX_SITE_LENGTH)}...` : text;
    // A module names no folder, so that it is the same wherever it is built.
    const origin = this.settings.externals ? expression.origin : expression.origin?.replace(/^.*[\\/]/, "");
    const site = origin ? `${origin}, in ${shortened}` : shortened;
    if (!this.sites.includes(site)) this.sites.push(site);
    this.siteVariable ??= this.state("-1", "site");
    this.line(`${this.siteVariable} = ${this.sites.indexOf(site)};`);
  }

  /** Code for the description of the last site that was marked. */
  currentSite(): string | undefined {
    return this.siteVariable && `[${this.sites.map(quote).join(", ")}][${this.siteVariable}]`;
  }

  private bindingOf(attribute: Attribute): Binding {
    const binding = this.recall<Binding>(`#${attribute.id}`);
    if (binding === undefined) throw new Error(`the column ${attribute.name} is not in scope`);
    return binding;
  }

  private emitOverDictionary(call: Call): Value | undefined {
    if (this.isInsideEntry || call.name === "isnull" || call.name === "isnotnull" || !isRepeatable(call))
      return undefined;
    const [column, ...others] = referencesOf(call);
    if (column?.type.kind !== "string" || others.some((other) => other.id !== column.id)) return undefined;
    const input = this.evaluate(column);
    if (input.entry === undefined) return undefined;
    this.isInsideEntry = true;
    const result = emitOnceAnEntry(this, input, call, () => this.emitCall(call));
    this.isInsideEntry = false;
    const isDecidedByEntry = input.isNull === "false" || isNullWhenNull(call, new Set([column.id]));
    return isDecidedByEntry ? { ...result, entry: { ...input.entry, isOwn: false } } : result;
  }

  private emitCall(call: Call): Value {
    const definition = definitionFor<"scalar">(call);
    this.countsRows ||= call.serial !== undefined;
    if (definition.expand) {
      const composer = this.composerFor({ timeZone: this.timeZone, origin: call.origin });
      return this.evaluate(composer.cast(definition.expand(composer, call.args, call), call.type));
    }
    if (definition.emitLazily) {
      if (callCanFail(call)) this.markSite(call);
      return this.settle(definition.emitLazily(this, call), call);
    }
    if (!propagatesNulls(call))
      return this.emitBody(
        definition,
        call,
        call.args.map((arg) => this.evaluate(arg)),
      );
    return this.emitUnlessNull(definition, call, []);
  }

  /** Evaluates the remaining arguments and the call. As in Spark, an argument after a null one raises no error. */
  private emitUnlessNull(definition: ScalarDefinition, call: Call, present: readonly Value[]): Value {
    const isBackwards = definition.evaluatesLastFirst?.(call);
    const order = isBackwards ? call.args.toReversed() : call.args;
    const args = [...present];
    let isNull = "false";
    while (args.length < call.args.length && (isNull === "false" || !canFail(order[args.length]))) {
      args.push(this.evaluate(order[args.length]));
      isNull = anyOf(...args.map((arg) => arg.isNull));
    }
    if (isNull === "false") return this.emitBody(definition, call, isBackwards ? args.reverse() : args);
    if (isNull === "true") return nullValue(call.type);
    const result = variable(this, { type: call.type, nullable: true });
    this.if(not(isNull), () => assign(this, result, this.emitUnlessNull(definition, call, args.map(nonNull))));
    return result;
  }

  private emitBody(definition: ScalarDefinition, call: Call, args: readonly Value[]): Value {
    if (callCanFail(call)) this.markSite(call);
    try {
      const result = definition.emit!(this, args, call);
      return this.settle(typeof result === "string" ? scalarValue(call.type, result) : result, call);
    } catch (error) {
      throw locate(error, call.origin);
    }
  }

  /** Gives each part of a result a name, so that using it twice computes nothing twice. */
  settle(value: Value, { type }: { readonly type: DataType } = value): Value {
    const [code, isNull] = [this.const(value.code), this.const(value.isNull, "isNull")];
    return { type, code, isNull, start: this.const(value.start, "start"), end: this.const(value.end, "end") };
  }
}
