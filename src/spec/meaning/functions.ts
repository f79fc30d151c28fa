import {
  type Axis,
  abs,
  call,
  divide,
  type Expr,
  isZero,
  logmean,
  max,
  min,
  negate,
  number,
  ONE,
  ZERO,
} from "../../algebra/expr.js";
import { Rational } from "../../algebra/rational.js";
import { refuse } from "../diagnostic.js";
import { decimalCommaHint } from "../notation/ambiguity.js";
import type { Call } from "../notation/syntax.js";
import { counted } from "../wording.js";
import { refuseImaginary } from "./arithmetic.js";
import { derivativeAlong, diff, jacobianOf } from "./derivatives.js";
import type { Context } from "./evaluate.js";
import { powerFunction } from "./exponent.js";
import { STATE } from "./kinds.js";
import {
  determinantOf,
  diagonalMatrix,
  dotOf,
  matrixInverse,
  matrixOfSize,
  spread,
  traceOf,
  transposeOf,
} from "./matrices.js";
import type { Scope } from "./scope.js";
import {
  type Argument,
  isDiagonal,
  isSingle,
  isVector,
  listValue,
  mapValue,
  matrixValue,
  scalar,
  scalarOf,
  ungrouped,
  type Value,
} from "./value.js";

const single = ({ value, at }: Argument): Expr => scalarOf(value, at);

/** A power of a matrix is read only where the matrix power and the power by entry agree. */
function raised(base: Argument, exponent: Argument, scope: Scope): Value {
  const value = ungrouped(base.value);
  if (value.kind === "identity" && value.mayBeImaginary) refuseImaginary(base.at);
  if (value.kind !== "matrix") return mapValue(value, powerFunction(single(exponent), exponent.at, scope));
  if (/^\{?T\}?$/.test(exponent.at.text)) {
    const cause = `The \`T\` after ${base.at.quoted} is ambiguous: it may be the transpose, or the declared name.`;
    refuse(exponent.at.span, cause, "Write `transpose(...)`, or `^(T)` for the power.");
  }
  if (!isDiagonal(value) || (isZero(single(exponent)) && !isSingle(value))) {
    const cause = `A power of ${base.at.quoted} is ambiguous: it may be taken by entry or of the matrix.`;
    refuse(base.at.span, cause, "Write a product, `inverse(...)`, or the entries.");
  }
  const raise = powerFunction(single(exponent), exponent.at, scope);
  return { ...matrixValue(value.matrix.map((entry, i, j) => (i === j ? raise(entry) : ZERO))), array: value.array };
}

/** The value of a built-in function. */
export function applyFunction(s: Call, args: readonly Argument[], context: Context): Value {
  const makesArrays = s.library === "numpy" || s.library === "mathematica";
  const asArray = (value: Value): Value =>
    value.kind === "matrix" && makesArrays && s.name !== "matrix" ? { ...value, array: true } : value;
  return asArray(
    builtIn(
      s,
      args.map(({ value, at }) => ({ value: asArray(value), at })),
      context,
    ),
  );
}

function builtIn({ name, library, at }: Call, args: readonly Argument[], context: Context): Value {
  const { scope } = context;
  const wrongCount = (wanted: string): never =>
    refuse(
      at.span,
      `${at.quoted} has ${counted(args.length, "argument")}.${decimalCommaHint(at)}`,
      `Give it ${wanted}.`,
    );
  const one = (): Argument => (args.length === 1 ? args[0]! : wrongCount("one"));
  const two = (): [Argument, Argument] => (args.length === 2 ? [args[0]!, args[1]!] : wrongCount("two"));

  switch (name) {
    case "sqrt":
      return raised(one(), { value: scalar(number(Rational.of(1, 2))), at }, scope);
    case "pow":
      return raised(...two(), scope);
    case "abs": {
      const { value } = one();
      if (value.kind === "matrix" && !value.array && !isVector(value) && !isDiagonal(value))
        context.log.warn(at, `${at.quoted} is taken by entry.`, "For R|Λ|R⁻¹, write out that product.");
      return mapValue(ungrouped(value), value.kind === "matrix" && value.nonpositive ? negate : abs);
    }
    case "min":
    case "max": {
      const values = spread(args);
      return values.length < 2 ? wrongCount("two or more") : scalar((name === "min" ? min : max)(values));
    }
    case "rational":
      return scalar(divide(single(two()[0]), single(args[1]!)));
    case "number":
      return single(one()).kind === "number" ? args[0]!.value : wrongCount("one number, or declare the name");
    case "matrix":
    case "array": {
      const { value } = one();
      if (value.kind !== "matrix") return wrongCount("a list of rows");
      if (name === "array") return { ...value, unoriented: value.flat && value.matrix.height === 1, array: true };
      // A plain list gives a row in NumPy, and a column in SymPy.
      const isColumn = value.unoriented && value.flat && library !== "numpy";
      return {
        ...matrixValue(isColumn ? value.matrix.transpose() : value.matrix),
        flat: value.flat,
        unoriented: value.unoriented && !value.flat,
      };
    }
    case "diag":
      return diagonalMatrix(args, at);
    case "identity":
    case "I":
    case "zero": {
      const value = name === "zero" ? ZERO : ONE;
      return args.length === 0
        ? { kind: "identity", value, mayBeImaginary: name === "I" }
        : matrixOfSize(spread(args), at, (i, j) => (i === j ? value : ZERO));
    }
    case "constant": {
      const sizes = spread([two()[1]]);
      const { matrix } = matrixOfSize(sizes, at, () => single(args[0]!));
      return { ...(sizes.length === 1 ? listValue(matrix.rows[0] ?? []) : matrixValue(matrix)), array: true };
    }
    case "transpose": {
      const { value } = one();
      if (value.kind === "scalar" && !/^[\w.]*transpose/i.test(at.text))
        refuse(at.span, `${at.quoted} transposes what is no matrix.`, "For a derivative, write `dx(...)`.");
      return value.kind === "matrix" ? transposeOf(value) : value;
    }
    case "dt":
    case "dx":
    case "dy":
    case "dz":
      if (args.length === 2) wrongCount(`one. For a higher derivative, write \`${name}(${name}(u))\``);
      return derivativeAlong(name[1] as Axis, one(), at, context);
    case "diff":
      return args.length < 2 ? wrongCount("an expression and a symbol") : diff(args[0]!, args.slice(1), scope);
    case "jacobian":
      return jacobianOf(...two(), scope);
    case "det":
      return determinantOf(one());
    case "trace":
      return traceOf(one());
    case "inverse":
      return matrixInverse(one());
    case "dot":
      return dotOf(...two(), at);
    case "logmean":
      return scalar(logmean(single(two()[0]), single(args[1]!)));
    case "if":
      throw new Error("a conditional with an evaluated test");
    default:
      if (!scope.allows(name)) {
        // A field does not depend on the state, so it can stand only for a function of what is known.
        const mend =
          scope.kindsOf(one().value) & STATE
            ? "Choose unknowns in which the equations are algebraic."
            : "Declare a parameter or a field for its value, and bound it under `assume`, as in `-1 <= s <= 1`.";
        refuse(at.span, `The function \`${name}\` is allowed only in \`simulations\`.`, mend);
      }
      return scalar(call(name, single(one())));
  }
}
