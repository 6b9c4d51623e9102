// Reads the notation of src/functions/signature.ts. Patterns stay text, and are taken apart where they are matched.

export interface Signature {
  readonly params: readonly string[];
  readonly result: string;
}

/** Splits at the last arrow, since a lambda among the parameters has one too. */
export type ParseSignature<Text, Before extends string = ""> = Text extends `${infer Head}) => ${infer Rest}`
  ? Rest extends `${string}) => ${string}`
    ? ParseSignature<Rest, `${Before}${Head}) => `>
    : `${Before}${Head}` extends `(${infer Params}`
      ? { params: SplitParams<Params>; result: Rest }
      : never
  : never;

export type ParseSignatures<Texts> = { [Index in keyof Texts]: ParseSignature<Texts[Index]> };

type SplitParams<
  Text,
  Done extends string[] = [],
  Open extends string = "",
> = Text extends `${infer Head}, ${infer Rest}`
  ? IsOpen<`${Open}${Head}`> extends true
    ? SplitParams<Rest, Done, `${Open}${Head}, `>
    : SplitParams<Rest, [...Done, `${Open}${Head}`]>
  : Text extends ""
    ? Done
    : [...Done, `${Open}${Text & string}`];

/** Whether text stops inside a lambda or a map. */
type IsOpen<Text> = Text extends `(${string}) => ${infer Result}`
  ? IsOpen<Result>
  : Text extends `(${string}`
    ? true
    : Text extends `${string}map<${infer Inside}`
      ? Inside extends `${string}>${string}`
        ? false
        : true
      : false;

/** A parameter without its marks. */
export type PatternOf<Param> = Param extends `...${infer Rest}`
  ? PatternOf<Rest>
  : Param extends `const ${infer Rest}`
    ? PatternOf<Rest>
    : Param extends `${infer Rest}?`
      ? Rest
      : Param;

export type Omissible = `...${string}` | `${string}?`;
