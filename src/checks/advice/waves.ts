import { jacobian, jetBase, jetName } from "../../algebra/derivative.js";
import { type Axis, type Expr, product, subtract, symbol } from "../../algebra/expr.js";
import { Matrix } from "../../algebra/matrix.js";
import { type Relation, relation } from "../../algebra/relation.js";
import { symbolsOf } from "../../algebra/walk.js";
import type { Region } from "../../kernel/region.js";
import type { Boundary, Side, Surface, System } from "../../spec/problem.js";
import { derivativesIn } from "../balance.js";
import { type Check, find, type Subcheck, use } from "../check.js";
import { rotationOf } from "../rotated/rotation.js";
import { matricesB } from "../skew/system.js";
import { equal, nonsingular } from "../statements.js";

/** An eigenvalue of P⁻¹(nᵢQᵢ): the speed of a wave along the outward normal. */
export interface Speed {
  readonly value: Expr;
  readonly multiplicity: number;
  /** The eigenvectors in the side's state symbols, as columns, and the relations that say so. */
  readonly vectors: Subcheck<{ V: Matrix; goals: Relation[] } | undefined>;
}

/** The speeds are the eigenvalues wherever the goals hold. */
export interface Waves {
  readonly speeds: readonly Speed[];
  readonly goals: readonly Relation[];
}

/** The equations read vₜ + G·vₙ = … wherever the goals hold. */
export interface Quasilinear {
  readonly G: Matrix;
  /** The coefficients of vₜ in the equations. */
  readonly mass: () => Matrix;
  readonly goals: readonly Relation[];
}

/** The work on waves that all conditions on one surface share. */
export interface Characteristics {
  readonly quasilinear: Subcheck<Quasilinear | undefined>;
  readonly waves: Subcheck<Waves | undefined>;
}

/** The coefficients of the time derivatives, or `undefined` for equations of a higher order in time. */
export function massMatrix(system: System): Matrix | undefined {
  if (system.kind === "skew") return system.P;
  const rates = system.variables.map((name) => jetName("t", name));
  const isHigher = [...symbolsOf(system.original)].some((name) => name.startsWith("dt(") && !rates.includes(name));
  return isHigher ? undefined : jacobian(system.original, rates);
}

/** Whether the equations are linear in first derivatives, and hold no others. */
export function isFirstOrder(system: System): boolean {
  if (system.kind === "skew") return !system.viscous;
  const { original, variables } = system;
  const jets = derivativesIn(original, variables);
  const isLinear = (): boolean => derivativesIn(jacobian(original, jets).entries, variables).length === 0;
  return jets.every((name) => jetBase(name).order === 1) && isLinear();
}

/** The state symbols of all sides. */
export const stateOf = ({ sides }: Surface): string[] => sides.flatMap(({ state }) => state);

/** Whether the expressions hold a derivative of a variable of any side. */
export const holdsDerivative = (expressions: readonly Expr[], { sides }: Surface): boolean =>
  sides.some(({ variables }) => derivativesIn(expressions, variables).length > 0);

const blockDiagonal = (blocks: readonly Matrix[]): Matrix =>
  Matrix.blocks(blocks.map((M, i) => blocks.map((other, j) => (i === j ? M : Matrix.zero(M.height, other.width)))));

function formOnSide(system: System, { axes, state, place }: Side): { mass: Matrix; K: Matrix } {
  const alongNormal = (matrices: readonly Matrix[]): Matrix =>
    matrices.map((M, i) => M.map(place).scale(axes[0]![i]!)).reduce((a, b) => a.plus(b));
  if (system.kind === "skew") {
    const U = system.U.map(place);
    const J = jacobian(U, state);
    const K = jacobian(alongNormal(system.A).apply(U), state).plus(alongNormal(matricesB(system)).times(J));
    return { mass: system.P.map(place).times(J), K };
  }
  const { original, variables, directions } = system;
  const J = jacobian(variables.map(symbol).map(place), state);
  const along = (axis: Axis): Matrix =>
    jacobian(
      original,
      variables.map((name) => jetName(axis, name)),
    );
  return { mass: along("t").map(place).times(J), K: alongNormal(directions.map(along)).times(J) };
}

/** Along each side's outward normal the equations read mass·vₜ + K·vₙ = …, in the state symbols v of the surface. */
export function quasilinearForm(systems: readonly System[], { sides }: Surface): { mass: Matrix; K: Matrix } {
  const forms = sides.map((side, k) => formOnSide(systems[k]!, side));
  return { mass: blockDiagonal(forms.map(({ mass }) => mass)), K: blockDiagonal(forms.map(({ K }) => K)) };
}

/**
 * `quasilinearForm` with the rows of a skew form rotated like its state, which takes the normal out of
 * an isotropic system.
 */
export function rotatedForm(systems: readonly System[], surface: Surface, region: Region): { mass: Matrix; K: Matrix } {
  const [system] = systems;
  const form = quasilinearForm(systems, surface);
  if (system?.kind !== "skew" || !isBoundary(surface)) return form;
  const { N } = rotationOf(system, surface, region);
  return { mass: N.times(form.mass), K: N.times(form.K) };
}

/** The G of vₜ + G·vₙ = …. */
function* quasilinearOf(systems: readonly System[], surface: Surface, region: Region): Check<Quasilinear | undefined> {
  const { mass, K } = rotatedForm(systems, surface, region);
  const G = yield* find("the quasilinear matrix", { kind: "solution", region, A: mass, B: K }, K.height, K.height);
  return (
    G && {
      G,
      mass: () => quasilinearForm(systems, surface).mass,
      goals: [nonsingular(mass, "P·∂U/∂v"), ...equal(mass.times(G), K, "quasilinear matrix")],
    }
  );
}

const isBoundary = (surface: Surface): surface is Boundary => "rotate" in surface;

export function characteristicsOf(systems: readonly System[], surface: Surface, region: Region): Characteristics {
  const quasilinear = () => quasilinearOf(systems, surface, region);
  return {
    quasilinear,
    *waves() {
      const form = yield* use(quasilinear);
      return form && (yield* speedsOf(form, region));
    },
  };
}

/** The waves at the boundary of one system. */
export function* wavesOf(system: System, boundary: Boundary, region: Region): Check<Waves | undefined> {
  const form = yield* quasilinearOf([system], boundary, region);
  return form && (yield* speedsOf(form, region));
}

function* speedsOf({ G, goals }: Quasilinear, region: Region): Check<Waves | undefined> {
  const n = G.height;
  const values = (yield* find("the wave speeds", { kind: "eigenvalues", region, matrix: G }, n, 1))?.column(0);
  if (!values) return undefined;
  const shifted = (mu: Expr): Matrix => G.minus(Matrix.identity(n).scale(mu));
  const mu = symbol("#mu");
  const characteristic = relation(shifted(mu).determinant(), "=", product(values.map((value) => subtract(value, mu))));

  const copies = (value: Expr): Expr[] => values.filter((other) => region.ring.normal(subtract(other, value)).isZero);
  const speeds = values
    .filter((value, i) => values.indexOf(copies(value)[0]!) === i)
    .map((value): Speed => {
      const multiplicity = copies(value).length;
      const vectors: Speed["vectors"] = function* () {
        const V = yield* find("eigenvectors", { kind: "null space", region, matrix: shifted(value) }, n, multiplicity);
        return V && { V, goals: equal(G.times(V), V.scale(value), "eigenvector") };
      };
      return { value, multiplicity, vectors };
    });
  if (speeds.reduce((total, speed) => total + speed.multiplicity, 0) !== n) return undefined;
  return {
    speeds,
    goals: [...goals, characteristic],
  };
}
