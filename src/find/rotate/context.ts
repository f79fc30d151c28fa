import { lazy } from "../../algebra/cache.js";
import { type Expr, isZero } from "../../algebra/expr.js";
import { Fraction } from "../../algebra/fraction.js";
import { frameSymbols } from "../../algebra/frame.js";
import { Matrix } from "../../algebra/matrix.js";
import { print } from "../../algebra/print.js";
import { type Relation, relation } from "../../algebra/relation.js";
import { nodesOf } from "../../algebra/walk.js";
import type { Region } from "../../kernel/region.js";
import { Arithmetic } from "../../prove/calculus/arithmetic.js";
import { type FractionRows, fractionRows } from "../../prove/linear/solve.js";
import { type Choice, dependsOn, involves } from "../../prove/polynomial/coefficients.js";
import { cancelled } from "../../prove/polynomial/fractions.js";
import type { Boundary } from "../../spec/problem.js";
import { uniqueBy } from "../lists.js";
import { statesOf } from "../states.js";
import type { BalancedSystem } from "./model/boundary.js";
import { anyNormalIn } from "./model/boundary.js";
import type { BoundaryModel } from "./model/model.js";
import { RegionProver } from "./prover.js";

const SIGN_TESTS = [">", "<", ">=", "<="] as const;

/** λ·(row·Ur)². */
export interface Square {
  readonly lambda: Fraction;
  readonly row: readonly Fraction[];
}

/** The boundary term as n squares, whose fractions belong to the field of `context`. */
export interface Squares {
  readonly context: BoundaryContext;
  readonly list: readonly Square[];
}

type Parts = Pick<BoundaryContext, "model" | "prover" | "region" | "anyNormal">;

/** The boundary term in rotated variables, and the arithmetic and the prover that the searches share. */
export class BoundaryContext {
  readonly model: BoundaryModel;
  readonly system: BalancedSystem;
  readonly boundary: Boundary;
  readonly prover: RegionProver;
  /** The boundary states. Every proof is made here. */
  readonly region: Region;
  /** The boundary states without the relation |n| = 1. */
  readonly anyNormal: Region;
  /** The region in which rotated expressions are simplified. It has |n| = 1 if there is a rotation, so that the normal cancels. */
  readonly rotating: Region;
  /** Arithmetic in the region `anyNormal`. */
  readonly field: Arithmetic;
  readonly isState: Choice;
  private readonly isNormal: Choice;
  private readonly rotatedState = lazy(() => this.model.N.apply(this.model.U).map(this.value));
  /** P in the rotated variables. */
  readonly norm = lazy((): FractionRows => this.rotated(this.model.P));
  /** Ã, the symmetric part of nᵢAᵢ in the rotated variables, so that the boundary term is UrᵀÃUr. */
  readonly matrix = lazy((): FractionRows | undefined => this.model.A && this.rotated(this.model.A.symmetricPart()));

  private constructor(private readonly parts: Parts) {
    ({ model: this.model, prover: this.prover, region: this.region, anyNormal: this.anyNormal } = parts);
    ({ system: this.system, boundary: this.boundary } = parts.model);
    const isRotated = parts.model.N.entries.some(({ kind }) => kind !== "number");
    this.rotating = isRotated ? parts.region : parts.anyNormal;
    this.field = new Arithmetic(parts.anyNormal.ring);
    this.isState = dependsOn(this.field, (name) => this.boundary.sides[0]!.state.includes(name));
    this.isNormal = dependsOn(this.field, (name) => frameSymbols(parts.region.frames[0]!).includes(name));
  }

  static of(model: BoundaryModel): BoundaryContext {
    const { setting } = model.boundary;
    const region = statesOf(setting);
    return new BoundaryContext({
      model,
      prover: new RegionProver(region),
      region,
      anyNormal: anyNormalIn(region, setting),
    });
  }

  /** The same context with U itself for Ur. */
  unrotated(): BoundaryContext {
    const N = Matrix.identity(this.model.U.length);
    return new BoundaryContext({ ...this.parts, model: { ...this.model, N, inverse: N } });
  }

  /** Squares in U as squares in Ur = N·U. */
  rotatedBack({ context, list }: Squares): Squares {
    const inverse = fractionRows(context.field, this.model.inverse);
    return {
      context: new BoundaryContext({ ...this.parts, region: context.region, anyNormal: context.anyNormal }),
      list: list.map(({ lambda, row }) => ({ lambda, row: context.field.leftProduct(row, inverse) })),
    };
  }

  get Ur(): readonly Fraction[] {
    return this.rotatedState();
  }

  private rotated(M: Matrix): FractionRows {
    const { inverse } = this.model;
    return inverse
      .transpose()
      .times(M)
      .times(inverse)
      .rows.map((row) => row.map(this.value));
  }

  readonly value = (e: Expr): Fraction =>
    isZero(e) ? Fraction.ZERO : cancelled(this.field.ring, this.rotating.ring.normal(e));

  isConstant(f: Fraction): boolean {
    return !involves(f, this.isState);
  }

  involvesNormal(f: Fraction): boolean {
    return involves(f, this.isNormal);
  }

  /** This context with a further fact for each expression that has one sign throughout. */
  withKnownSigns(expressions: readonly Expr[]): BoundaryContext {
    const { prover, region, anyNormal } = this;
    const signOf = (e: Expr): Relation | [] =>
      SIGN_TESTS.map((op) => relation(e, op)).find((r) => prover.proves(region, [r])) ?? [];
    const signs = expressions.flatMap(signOf);
    return signs.length === 0
      ? this
      : new BoundaryContext({ ...this.parts, region: region.where(signs), anyNormal: anyNormal.where(signs) });
  }

  /** This context with the signs of the arguments of `abs`, so that `abs` simplifies away. */
  withoutAbs(expressions: readonly Expr[]): BoundaryContext {
    const inside = nodesOf(expressions).flatMap((e) => (e.kind === "abs" ? e.args : []));
    return this.withKnownSigns(uniqueBy(inside, print));
  }
}
