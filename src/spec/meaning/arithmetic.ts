import { spend } from "../../algebra/budget.js";
import { add, divide, type Expr, isZero, multiply, negate, sum, ZERO } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { refuse } from "../diagnostic.js";
import type { Excerpt } from "../excerpt.js";
import type { Operator } from "../notation/syntax.js";
import {
  describe,
  isSingle,
  type MatrixValue,
  type Multiple,
  mapValue,
  matrixValue,
  scalarOf,
  type Value,
} from "./value.js";

/** Applies a factor or a divisor. Zeros stay literal so long as another entry keeps it, and so its poles. */
function scaled(value: Value, apply: (e: Expr) => Expr): Value {
  const kept = value.kind === "matrix" && !value.matrix.entries.every(isZero);
  return mapValue(value, (e) => (kept && isZero(e) ? ZERO : apply(e)));
}

function misfit(a: Value, b: Value, at: Excerpt, mend = "Give the two shapes that fit."): never {
  return refuse(at.span, `${at.quoted} joins ${describe(a)} and ${describe(b)}, which do not fit.`, mend);
}

const isArray = (value: Value): boolean => value.kind === "matrix" && value.array === true;

function byEntry(a: Value, b: Value, operation: (a: Expr, b: Expr) => Expr, at: Excerpt): Value {
  const isMixed = a.kind === "scalar" || b.kind === "scalar";
  const shaped = [a, b].find((value) => value.kind === "matrix");
  if (isMixed && !(shaped && isSingle(shaped)))
    misfit(a, b, at, "Write `s*identity` to add s on the diagonal, or write out every entry.");
  if (!shaped) return mapValue(a, (e) => operation(e, (b as Multiple).value));
  const { height, width } = shaped.matrix;
  const [left, right] = [a, b].map((value) => {
    const matrix = value.kind === "matrix" ? value.matrix : Matrix.diagonal(Array(height).fill(value.value));
    return matrix.height === height && matrix.width === width ? matrix : misfit(a, b, at);
  }) as [Matrix, Matrix];
  spend(height * width);
  const matrix = left.map((entry, i, j) => operation(entry, right.at(i, j)));
  return { kind: "matrix", matrix, flat: shaped.flat, array: [a, b].some(isArray) };
}

/** Unlike `Matrix.times`, it keeps 0·e where e may be undefined. */
function matrixProduct(a: MatrixValue, b: MatrixValue, at: Excerpt): Value {
  const [left, right] = [a.matrix, b.flat && a.matrix.width > 1 ? b.matrix.transpose() : b.matrix];
  if (left.width !== right.height) misfit(a, b, at);
  const vanishes = (x: Expr, y: Expr): boolean => (isZero(x) && y.total) || (isZero(y) && x.total);
  const entry = (i: number, j: number): Expr => {
    spend(Math.ceil(left.width / 8));
    return sum(left.rows[i]!.map((x, k) => (vanishes(x, right.at(k, j)) ? ZERO : multiply(x, right.at(k, j)))));
  };
  return { ...matrixValue(Matrix.build(left.height, right.width, entry)), array: [a, b].some(isArray) };
}

const mayMultiplyByEntry = (value: Value): boolean =>
  value.kind === "matrix" && Boolean(value.array || value.flat) && !isSingle(value);

/** One operation in which a matrix takes part. */
export function combine(a: Value, op: Operator, b: Value, at: Excerpt): Value {
  if (op === "+" || op === "-") return byEntry(a, op === "+" ? b : mapValue(b, negate), add, at);
  if (op === "/") {
    if (b.kind === "identity" || (b.kind === "matrix" && !isSingle(b))) {
      refuse(at.span, `${at.quoted} divides by a matrix.`, "Write out the inverse.");
    }
    const divisor = scalarOf(b, at);
    return scaled(a, (e) => divide(e, divisor));
  }
  if (a.kind === "scalar") return scaled(b, (e) => multiply(a.value, e));
  if (b.kind === "scalar") return scaled(a, (e) => multiply(e, b.value));
  if (op === ".*") return byEntry(a, b, multiply, at);
  if (op === "*" && [a, b].some(mayMultiplyByEntry)) {
    const cause = `${at.quoted} is ambiguous: it may be a product by entry or a matrix product.`;
    refuse(at.span, cause, "Write `.*` for the first, or `@` for the second.");
  }
  if (a.kind !== "matrix") return scaled(b, (e) => multiply(a.value, e));
  return b.kind === "matrix" ? matrixProduct(a, b, at) : scaled(a, (e) => multiply(e, b.value));
}
