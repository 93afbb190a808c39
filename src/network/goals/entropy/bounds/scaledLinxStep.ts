import {
  addProduct,
  addTransposedProduct,
  cholesky,
  columnSquares,
  invertFactor,
  linxCurvature,
  solveBackward,
  solveFactor,
  solveFactored,
  solveForward,
  updateByGram,
} from '../../../../linalg/kernels';
import type { Block } from '../../../../linalg/matrix';
import { clamp, type SideRow } from '../../../../optimize/sideRows';
import type { Subproblem } from '../../determinant/subproblem';
import type { LinxSystem } from './linxSystem';
import { ScaledLinxRows } from './scaledLinxRows';

/** Scaling a and b together changes nothing, so the system needs this to be regular. */
const DAMPING = 1.001;
const MAX_MOVE = 4;
/** The limit on |t|, the log-odds of x. */
const MAX_LOG_ODDS = 8;
/** The limit on |d − ν| that keeps τ below 1. */
const MAX_PULL = 0.9 * MAX_LOG_ODDS;
/** Beyond these log-odds a site has little effect on M, so it may come back faster than MAX_MOVE. */
const IDLE_LOG_ODDS = 3;

/** A right-hand side, and then the solution in its place. */
interface Move {
  m: Block;
  e: Block;
}

/**
 * The Newton step of scaled linx, in the symbols of `LinxSystem`. With leverages ℓa = a∘p and ℓb = b∘q, w = ℓa + ℓb, x = ℓa/w, V = ℓa∘ℓb/w and
 * t = ln(ℓa/ℓb), it moves ln a by m + (1−x)∘e and ln b by m − x∘e, where ν makes Σx = s in
 *
 *     [ Qmm − 1.001 Diag(w)   Qme                   ] [m]   [ w∘ln w               ]
 *     [ Qem                   Qee + Diag(V) τ/(1−τ) ] [e] = [ V∘(d − τt − ν)/(1−τ) ]
 *
 * Q comes from the squared products of the 2n columns Z = U⁻ᵀ[C Diag(√a), Diag(√b)], whose squared lengths are the
 * leverages. With R = (ZᵀZ)∘(ZᵀZ), a change u of (ln a, ln b) changes the leverages ℓ by ℓ∘u − Ru. In the moves m and e,
 *
 *     [ Qmm  Qme ] = TᵀRT,   where   T = [ I   Diag(1−x) ]
 *     [ Qem  Qee ]                       [ I   −Diag(x)  ]
 *
 * τ smooths the choice of the s largest slopes, and ν is their level. A site heads for t = (d − ν)/τ. Its own τ is raised so that this stays within the limit on t: clipping the move
 * afterwards would spoil ν, and the iteration then diverges once τ is small. Each side constraint adds a right-hand
 * side like that of ν, with its weights, and moves its multiplier.
 */
export class ScaledLinxStep {
  /** Inputs, from the last plane. `d` is twice its slope. */
  readonly x: Block;
  readonly d: Float64Array;
  private readonly w: Float64Array;
  private readonly v: Float64Array;
  private readonly t: Float64Array;
  /** V τ/(1−τ). */
  private readonly stiffness: Float64Array;

  private readonly rows: ScaledLinxRows;
  /** The move for ν = 0, the move for each unit of ν, and one for each row; and what each does to x. */
  private readonly moves: Move[];
  private readonly changes: Float64Array[];

  constructor(
    private readonly node: Subproblem,
    private readonly system: LinxSystem,
    sideRows: SideRow[],
  ) {
    const { arena, siteCount: n } = node.objective;
    [this.d, this.w, this.v, this.t, this.stiffness] = Array.from({ length: 5 }, () => new Float64Array(n));
    this.x = arena.vector(n);
    this.rows = new ScaledLinxRows(node, sideRows);
    this.moves = Array.from({ length: 2 + this.rows.weights.length }, () => ({
      m: arena.vector(n),
      e: arena.vector(n),
    }));
    this.changes = this.moves.map(() => new Float64Array(n));
  }

  /** `level` is a first guess of ν. False, with `warm` unchanged, if the system cannot be solved. */
  take(warm: Float32Array, tau: number, level: number): boolean {
    const { rows, moves, changes } = this;
    const { count, objective } = this.node;
    const multipliers = warm.subarray(2 * objective.siteCount);
    const excess = this.prepare(tau, level);
    rows.choose(this.x.data, multipliers);
    rows.working.forEach((_, at) => {
      const { m, e } = moves[2 + at];
      m.data.fill(0);
      for (let i = 0; i < count; i++) e.data[i] = moves[1].e.data[i] * rows.weights[at][i];
    });
    if (!this.factorise()) return false;
    for (let k = 0; k < 2 + rows.working.length; k++) this.solve(moves[k], changes[k]);
    const amounts = rows.balance(changes, excess, multipliers);
    if (!Number.isFinite(amounts[0])) return false;
    this.apply(warm, amounts);
    return true;
  }

  /**
   * In place of a step: how stiff the bound is in each site's x, while all other weights follow. Moving x by δ then
   * costs about ½·out·δ². False if the system cannot be solved.
   */
  stiffnesses(out: Block, tau: number, level: number): boolean {
    const { cwc: inverseFactor, w: secondFactor } = this.system;
    this.prepare(tau, level);
    if (!this.factorise()) return false;
    invertFactor(inverseFactor, secondFactor);
    columnSquares(out, inverseFactor);
    for (let i = 0; i < this.node.count; i++) {
      const x = this.x.data[i];
      // The system is for twice the bound, and for e, which moves x by x(1 − x)·e.
      out.data[i] = Math.max(0, 1 / out.data[i] - this.stiffness[i]) / (2 * (x * (1 - x)) ** 2);
    }
    return true;
  }

  /** Fills the right-hand sides, and returns Σx − s. */
  private prepare(tau: number, level: number): number {
    const { system, w, v, t, d } = this;
    const [base, perNu] = this.moves;
    const a = system.a.data;
    const b = system.b.data;
    const p = system.p.data;
    const q = system.q.data;
    const x = this.x.data;
    const { count, size } = this.node;
    let excess = -size;
    for (let i = 0; i < count; i++) {
      const leverageA = a[i] * p[i];
      const leverageB = b[i] * q[i];
      w[i] = leverageA + leverageB;
      v[i] = x[i] * leverageB;
      t[i] = Math.log(leverageA / leverageB);

      base.m.data[i] = w[i] * Math.log(w[i]);
      const pull = clamp(d[i] - level, -MAX_PULL, MAX_PULL);
      const ownTau = Math.max(tau, Math.abs(pull) / MAX_LOG_ODDS);
      perNu.m.data[i] = 0;
      perNu.e.data[i] = v[i] / (1 - ownTau);
      base.e.data[i] = perNu.e.data[i] * (pull - ownTau * t[i]);
      this.stiffness[i] = perNu.e.data[i] * ownTau;
      excess += x[i];
    }
    // The right-hand side must have no part along the common scale of a and b. The damping would multiply that part
    // by a thousand, and clipping would then leave nothing of the rest.
    let common = 0;
    for (let i = 0; i < count; i++) common += base.m.data[i] / count;
    for (let i = 0; i < count; i++) base.m.data[i] -= common * w[i];
    return excess;
  }

  /** The system is quasi-definite: factors minus its first block, then the Schur complement of that block. */
  private factorise(): boolean {
    const { system, w } = this;
    const { cwc: minusQmm, cw: qme, w: qee, wc } = system.formProducts();
    linxCurvature(minusQmm, qme, qee, wc, system.a, system.b, this.x);

    for (let i = 0; i < this.node.count; i++) {
      minusQmm.addToDiagonal(i, DAMPING * w[i]);
      qee.addToDiagonal(i, this.stiffness[i]);
    }
    if (!cholesky(minusQmm)) return false;
    solveFactor(qme, minusQmm);
    updateByGram(qee, 1, qme);
    return cholesky(qee);
  }

  /** The second row of the system gives the move's change of x as ((V + stiffness)∘e − its right-hand side)/w. */
  private solve({ m, e }: Move, change: Float64Array): void {
    const { cwc: firstFactor, cw: coupling, w: secondFactor } = this.system;
    const { count } = this.node;
    change.set(e.data.subarray(0, count));
    solveForward(m, firstFactor);
    addTransposedProduct(e, coupling, m);
    solveFactored(e, secondFactor);
    for (let i = 0; i < count; i++) m.data[i] = -m.data[i];
    addProduct(m, coupling, e);
    solveBackward(m, firstFactor);
    for (let i = 0; i < count; i++) change[i] = ((this.v[i] + this.stiffness[i]) * e.data[i] - change[i]) / this.w[i];
  }

  private apply(warm: Float32Array, amounts: number[]): void {
    const { t } = this;
    const [base, ...others] = this.moves;
    const { sites, count } = this.node;
    const x = this.x.data;
    amounts.forEach((amount, k) => {
      for (let i = 0; i < count; i++) {
        base.m.data[i] -= amount * others[k].m.data[i];
        base.e.data[i] -= amount * others[k].e.data[i];
      }
    });
    for (let i = 0; i < count; i++) {
      const m = clamp(base.m.data[i], -MAX_MOVE, MAX_MOVE);
      const lowest = Math.min(t[i], IDLE_LOG_ODDS) - MAX_MOVE;
      const highest = Math.max(t[i], -IDLE_LOG_ODDS) + MAX_MOVE;
      const wanted = clamp(t[i] + base.e.data[i], lowest, highest);
      const e = clamp(wanted, -MAX_LOG_ODDS, MAX_LOG_ODDS) - t[i];
      warm[2 * sites[i]] += m + (1 - x[i]) * e;
      warm[2 * sites[i] + 1] += m - x[i] * e;
    }
  }
}
