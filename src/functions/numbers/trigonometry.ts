import { literal } from "../../plan/expression.js";
import { DOUBLE } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { ofDouble, ofTwoDoubles, upperCaseName } from "./doubles.js";

/** The ratio of a circle's circumference to its diameter. */
export const pi = defineScalar({
  names: ["pi"],
  signatures: ["() => double"],
  columnName: upperCaseName,
  expand: () => literal(Math.PI, DOUBLE),
  examples: [["pi()", "3.141592653589793"]],
});

/** The sine of an angle in radians. */
export const sin = defineScalar({
  names: ["sin"],
  ...ofDouble((x) => `Math.sin(${x})`),
  examples: [["sin(0)", "0.0"]],
});

/** The cosine of an angle in radians. */
export const cos = defineScalar({
  names: ["cos"],
  ...ofDouble((x) => `Math.cos(${x})`),
  examples: [["cos(0)", "1.0"]],
});

/** The tangent of an angle in radians. */
export const tan = defineScalar({
  names: ["tan"],
  ...ofDouble((x) => `Math.tan(${x})`),
  examples: [["tan(0)", "0.0"]],
});

/** The cotangent of an angle in radians. */
export const cot = defineScalar({
  names: ["cot"],
  ...ofDouble((x) => `1 / Math.tan(${x})`),
  examples: [["cot(1)", "0.6420926159343306"]],
});

/** The secant of an angle in radians. */
export const sec = defineScalar({
  names: ["sec"],
  ...ofDouble((x) => `1 / Math.cos(${x})`),
  examples: [["sec(0)", "1.0"]],
});

/** The cosecant of an angle in radians. */
export const csc = defineScalar({
  names: ["csc"],
  ...ofDouble((x) => `1 / Math.sin(${x})`),
  examples: [["csc(1)", "1.1883951057781212"]],
});

/** The angle, in radians, that has this sine; NaN when none has. */
export const asin = defineScalar({
  names: ["asin"],
  ...ofDouble((x) => `Math.asin(${x})`),
  examples: [["asin(2)", "NaN"]],
});

/** The angle, in radians, that has this cosine; NaN when none has. */
export const acos = defineScalar({
  names: ["acos"],
  ...ofDouble((x) => `Math.acos(${x})`),
  examples: [["acos(1)", "0.0"]],
});

/** The angle, in radians, that has this tangent. */
export const atan = defineScalar({
  names: ["atan"],
  ...ofDouble((x) => `Math.atan(${x})`),
  examples: [["atan(1)", "0.7853981633974483"]],
});

/** The angle, in radians, of the point whose y is the first argument and whose x is the second. */
export const atan2 = defineScalar({
  names: ["atan2"],
  ...ofTwoDoubles((y, x) => `Math.atan2(${y} + 0, ${x} + 0)`),
  examples: [["atan2(0, -1)", "3.141592653589793"]],
});

/** The hyperbolic sine. */
export const sinh = defineScalar({
  names: ["sinh"],
  ...ofDouble((x) => `Math.sinh(${x})`),
  examples: [["sinh(0)", "0.0"]],
});

/** The hyperbolic cosine. */
export const cosh = defineScalar({
  names: ["cosh"],
  ...ofDouble((x) => `Math.cosh(${x})`),
  examples: [["cosh(0)", "1.0"]],
});

/** The hyperbolic tangent. */
export const tanh = defineScalar({
  names: ["tanh"],
  ...ofDouble((x) => `Math.tanh(${x})`),
  examples: [["tanh(0)", "0.0"]],
});

// The inverse hyperbolic functions use Spark's formulas, whose results differ from Math's for small and negative numbers.

/** The inverse hyperbolic sine. */
export const asinh = defineScalar({
  names: ["asinh"],
  ...ofDouble(
    (x) =>
      `${x} * ${x} === Infinity ? Math.sign(${x}) * (Math.log(Math.abs(${x})) + Math.LN2) : Math.log(${x} + Math.sqrt(${x} * ${x} + 1))`,
  ),
  examples: [["asinh(0)", "0.0"]],
});

/** The inverse hyperbolic cosine; NaN below 1. */
export const acosh = defineScalar({
  names: ["acosh"],
  ...ofDouble(
    (x) =>
      `${x} < 1 ? NaN : ${x} * ${x} === Infinity ? Math.log(${x}) + Math.LN2 : Math.log(${x} + Math.sqrt(${x} * ${x} - 1))`,
  ),
  examples: [["acosh(1)", "0.0"]],
});

/** The inverse hyperbolic tangent; NaN outside -1 to 1. */
export const atanh = defineScalar({
  names: ["atanh"],
  ...ofDouble((x) => `0.5 * (Math.log1p(${x}) - Math.log1p(-${x}))`),
  examples: [["atanh(1)", "Infinity"]],
});

/** An angle in radians, as degrees. */
export const degrees = defineScalar({
  names: ["degrees"],
  ...ofDouble((x) => `${x} * (180 / Math.PI)`),
  examples: [["degrees(pi())", "180.0"]],
});

/** An angle in degrees, as radians. */
export const radians = defineScalar({
  names: ["radians"],
  ...ofDouble((x) => `${x} * (Math.PI / 180)`),
  examples: [["radians(180)", "3.141592653589793"]],
});

/** The length of the hypotenuse, given the other two sides. */
export const hypot = defineScalar({
  names: ["hypot"],
  ...ofTwoDoubles((x, y) => `Math.hypot(${x}, ${y})`),
  examples: [["hypot(3, 4)", "5.0"]],
});
