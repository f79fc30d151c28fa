import fc from "fast-check";
import { type GeneratedClaim, TINY } from "./claims.js";

const variable = fc.constantFrom("x", "x", "y", "y", "z");
const constant = fc.constantFrom("0", "1", "1", "2", "3", "6", "(1/2)", "(-1)", "(-2)", `(1 + ${TINY})`, "log(2)");
const leaf = fc.oneof({ arbitrary: variable, weight: 3 }, { arbitrary: constant, weight: 1 });
const comparison = fc.constantFrom("<", "<=", "<=", ">", ">=", ">=", "=", "!=");

/** One of the shapes, with A, B and C filled by the parts, and O by a comparison. */
const shaped = (shapes, part, ...more) =>
  fc.tuple(fc.constantFrom(...shapes), part, part, part, comparison, ...more).map(([shape, A, B, C, O, ...rest]) => {
    const fill = (text) => text.replace(/\b[ABCO]\b/g, (letter) => ({ A, B, C, O })[letter]);
    return more.length > 0 ? [fill(shape), ...rest.flat().map(fill)] : fill(shape);
  });

const ALGEBRAIC = ["(A + B)", "(A - B)", "(A*B)", "(A/B)", "(-A)", "(A)^2", "abs(A)", "sqrt(A)"];
const NEW = [
  ...["log", "log", "log", "exp", "exp", "sign", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"].map(
    (f) => `${f}(A)`,
  ),
  "log(abs(A))",
  "logmean(A, B)",
  "logmean(A, B)",
  "(A)^(a/(a - 1))",
  "(A)^(1/a)",
  "if(A O B, B, C)",
  "if(A O 0, 1/A, C)",
  "if(A O 0 and B > 0, log(B), C)",
  "if(not (A O 1 or B < 0), sqrt(B), C)",
];

const simple = fc.oneof(leaf, shaped(ALGEBRAIC, leaf));
const small = fc.oneof(simple, shaped(NEW, simple));
const large = fc.oneof(shaped(ALGEBRAIC, small), shaped(NEW, small));
const test = (side) => shaped(["A O B", "A O B", "A O 0", "A O B or C > 0", "A O 0 and not (B < C)"], side);

const random = fc.record({
  when: fc
    .tuple(fc.subarray(["x > 0", "y > 0", "z > 1", "a > 1"]), fc.array(test(fc.oneof(leaf, small)), { maxLength: 1 }))
    .map((parts) => parts.flat()),
  holds: test(fc.oneof(small, large)),
});

/** Laws that hold for some signs only, or up to a hair. */
const LAWS = [
  // Logarithms of negative factors.
  "log(A*B) = log(A) + log(B)",
  "log(A*B) = log(abs(A)) + log(abs(B))",
  "log(A/B) O log(-A) - log(-B)",
  "log((A)^2) = 2*log(A)",
  "exp(log((A)^2)/2) O A",
  "exp(log(A*B) - log(abs(B))) O A",
  "logmean(A*C, B*C) = C*logmean(abs(A), abs(B))",
  "logmean(A*C, B*C) = abs(C)*logmean(abs(B), abs(A))",
  "((A)^2)^(1/a) = abs(A)^(2/a)",
  // Logarithms that depend on each other.
  "log((A)^2 - (B)^2) O log(A - B) + log(A + B)",
  "log(6*A) O log(2) + log(3*A)",
  "log(1022117*A) O log(1009) + log(1013*A)",
  "log(A) O log(B)",
  "log(sqrt(1 + (A)^2) - A) O -asinh(A)",
  "logmean((A)^2, (B)^2) O logmean(A, B)*(A + B)/2",
  "logmean(A, B)*log(A/B) O A - B",
  "(A^a)^(1/a) O A",
  "A^(a/(a - 1)) O A*A^(1/(a - 1))",
  "A^(1/a) O B^(1/a)",
  // Sharp inequalities.
  "log(A) O A - 1",
  `log(A) O A - 1 - ${TINY}`,
  "A*log(A/B) O A - B",
  "(A - B)*(log(A) - log(B)) O 0",
  "logmean(A, B) O (A + B)/2",
  "logmean(A, B) O sqrt(A*B)",
  "logmean(A, B) O (4*sqrt(A*B) + A + B)/6",
  "log(A) O 2*(A - 1)/(A + 1)",
  "exp(A) O 1 + A",
  "exp(A) O exp(B)*(1 + A - B)",
  "tanh(A) O A",
  "A*atanh(A) O 0",
  "A^a O 1 + a*(A - 1)",
  // Branches that meet at a pole.
  "if(A O 0, 1/A, 0)*A >= 0",
  "if(A O B, 1/(A - B), 1/(B - A)) > 0",
  "if(A O B, (A - B)/(log(A) - log(B)), A) = logmean(A, B)",
  "if(A > 0, log(A), if(A O 0, log(-A), 0)) <= abs(A)",
  "A O 0 or 1/A != 0",
  "not (A O 0 and sqrt(A) < 0)",
  "sign(A) O A/abs(A)",
  "sign(A*B) = sign(A)*sign(B)",
].map((law) => law.replaceAll("A^", "(A)^").replaceAll("B^", "(B)^"));

const SIGNS = [
  ["A > 0", "B > 0"],
  ["A > 0", "B > 0", "a > 1"],
  ["A > 0", "B > 0", "A != B", "a > 1"],
  ["A > B", "B > 0", "a > 0"],
  ["A < 0", "B < 0", "C < 0"],
  ["A*B > 0", "a != 1"],
  ["A != 0"],
  [],
];

const varying = fc.oneof(
  variable,
  shaped(["(A + B)", "(A - 1)", "(A*B)", "(A/B)", "(-A)", "(2*A)", "(A)^2", "sqrt(A)"], variable),
);

const law = shaped(LAWS, fc.oneof(varying, varying, varying, simple), fc.constantFrom(...SIGNS)).map(
  ([holds, ...when]) => ({ when, holds }),
);

/** The same claim where it is defined, which leaves more to prove. */
const whereDefined = (claim) =>
  claim.map(({ when, holds }) => ({ when: [...when, `(${holds}) or not (${holds})`], holds }));

export const logarithmClaim = fc.oneof(
  random,
  whereDefined(random),
  law,
  law,
  law,
  whereDefined(law),
) as fc.Arbitrary<GeneratedClaim>;
