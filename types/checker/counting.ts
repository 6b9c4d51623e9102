// Arithmetic on the small whole numbers that precisions and scales are.

type Tally<Count extends number, Marks extends 0[] = []> = Marks["length"] extends Count
  ? Marks
  : Tally<Count, [...Marks, 0]>;

export type Add<Left extends number, Right extends number> = [...Tally<Left>, ...Tally<Right>]["length"] & number;

/** The difference, or 0 where that would be negative. */
export type Subtract<Left extends number, Right extends number> =
  Tally<Left> extends [...Tally<Right>, ...infer Rest] ? Rest["length"] : 0;

export type AtMost<Left extends number, Right extends number> = Subtract<Left, Right> extends 0 ? true : false;
export type Max<Left extends number, Right extends number> = AtMost<Left, Right> extends true ? Right : Left;
export type Min<Left extends number, Right extends number> = AtMost<Left, Right> extends true ? Left : Right;

export type LengthOf<Text extends string, Marks extends 0[] = []> = Text extends `${string}${infer Rest}`
  ? LengthOf<Rest, [...Marks, 0]>
  : Marks["length"];

/** Whether one run of digits, with no leading zeros, is at most another. */
export type DigitsAtMost<Left extends string, Right extends string> =
  LengthOf<Left> extends LengthOf<Right> ? SameLengthAtMost<Left, Right> : AtMost<LengthOf<Left>, LengthOf<Right>>;

type SameLengthAtMost<Left, Right> = [Left, Right] extends [
  `${infer LeftDigit extends number}${infer LeftRest}`,
  `${infer RightDigit extends number}${infer RightRest}`,
]
  ? LeftDigit extends RightDigit
    ? SameLengthAtMost<LeftRest, RightRest>
    : AtMost<LeftDigit, RightDigit>
  : true;
