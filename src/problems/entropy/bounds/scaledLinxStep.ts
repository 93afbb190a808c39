import {
  addProduct,
  addTransposedProduct,
  cholesky,
  linxCurvature,
  solveBackward,
  solveFactor,
  solveFactored,
  solveForward,
  transpose,
  updateByGram,
} from '../../../linalg/kernels';
import type { Block } from '../../../linalg/matrix';
import type { Subproblem } from '../subproblem';
import { clamp, type LinxSystem } from './linxSystem';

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
 * The Newton step of scaled linx. With leverages ℓa = a∘p and ℓb = b∘q, w = ℓa + ℓb, x = ℓa/w, V = ℓa∘ℓb/w and
 * t = ln(ℓa/ℓb), it moves ln a by m + (1−x)∘e and ln b by m − x∘e, where ν makes Σx = s in
 *
 *     [ Qmm − 1.001 Diag(w)   Qme                   ] [m]   [ w∘ln w               ]
 *     [ Qem                   Qee + Diag(V) τ/(1−τ) ] [e] = [ V∘(d − τt − ν)/(1−τ) ]
 *
 * A site heads for t = (d − ν)/τ. Its own τ is raised so that this stays within the limit on t: clipping the move
 * afterwards would spoil ν, and the iteration then diverges once τ is small.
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
  private readonly inverseW: Block;
  /** The move for ν = 0, the move for each unit of ν, and how each entry of a move changes Σx. */
  private readonly base: Move;
  private readonly perNu: Move;
  private readonly effect: Move;

  constructor(
    private readonly node: Subproblem,
    private readonly system: LinxSystem,
  ) {
    const { arena, siteCount: n } = node.field;
    [this.d, this.w, this.v, this.t, this.stiffness] = Array.from({ length: 5 }, () => new Float64Array(n));
    [this.x, this.inverseW] = [arena.vector(n), arena.vector(n)];
    [this.base, this.perNu, this.effect] = Array.from({ length: 3 }, () => ({
      m: arena.vector(n),
      e: arena.vector(n),
    }));
  }

  /** `level` is a first guess of ν. False, with `warm` unchanged, if the system cannot be solved. */
  take(warm: Float32Array, tau: number, level: number): boolean {
    const excess = this.prepare(tau, level);
    if (!this.factorise()) return false;
    const nu = (excess + this.solve(this.base)) / this.solve(this.perNu);
    if (!Number.isFinite(nu)) return false;
    this.apply(warm, nu);
    return true;
  }

  /** Fills the right-hand sides, and returns Σx − s. */
  private prepare(tau: number, level: number): number {
    const { system, w, v, t, d, base, perNu } = this;
    const [a, b, p, q, x] = [system.a.data, system.b.data, system.p.data, system.q.data, this.x.data];
    const { count, size } = this.node;
    let excess = -size;
    for (let i = 0; i < count; i++) {
      const leverageA = a[i] * p[i];
      const leverageB = b[i] * q[i];
      w[i] = leverageA + leverageB;
      v[i] = x[i] * leverageB;
      t[i] = Math.log(leverageA / leverageB);
      this.inverseW.data[i] = 1 / w[i];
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
    const { system, effect, w, v } = this;
    const { cwc: minusQmm, cw: qme, w: qee, whitened: scratch } = system;
    system.formProducts();
    transpose(scratch, system.cw);
    linxCurvature(system.cwc, system.cw, system.w, scratch, system.a, system.b, this.x);

    for (let i = 0; i < this.node.count; i++) {
      effect.m.data[i] = 0;
      effect.e.data[i] = -v[i] / w[i];
    }
    addProduct(effect.m, qme, this.inverseW);
    addProduct(effect.e, qee, this.inverseW);
    for (let i = 0; i < this.node.count; i++) {
      minusQmm.addToDiagonal(i, DAMPING * w[i]);
      qee.addToDiagonal(i, this.stiffness[i]);
    }
    if (!cholesky(minusQmm)) return false;
    solveFactor(qme, minusQmm);
    updateByGram(qee, 1, qme);
    return cholesky(qee);
  }

  /** Returns the change that the move makes to Σx. */
  private solve({ m, e }: Move): number {
    const { cwc: firstFactor, cw: coupling, w: secondFactor } = this.system;
    const { count } = this.node;
    solveForward(m, firstFactor);
    addTransposedProduct(e, coupling, m);
    solveFactored(e, secondFactor);
    for (let i = 0; i < count; i++) m.data[i] = -m.data[i];
    addProduct(m, coupling, e);
    solveBackward(m, firstFactor);

    let change = 0;
    for (let i = 0; i < count; i++) change -= this.effect.m.data[i] * m.data[i] + this.effect.e.data[i] * e.data[i];
    return change;
  }

  private apply(warm: Float32Array, nu: number): void {
    const { base, perNu, t } = this;
    const { sites, count } = this.node;
    const x = this.x.data;
    for (let i = 0; i < count; i++) {
      const m = clamp(base.m.data[i] - nu * perNu.m.data[i], -MAX_MOVE, MAX_MOVE);
      const lowest = Math.min(t[i], IDLE_LOG_ODDS) - MAX_MOVE;
      const highest = Math.max(t[i], -IDLE_LOG_ODDS) + MAX_MOVE;
      const wanted = clamp(t[i] + base.e.data[i] - nu * perNu.e.data[i], lowest, highest);
      const e = clamp(wanted, -MAX_LOG_ODDS, MAX_LOG_ODDS) - t[i];
      warm[2 * sites[i]] += m + (1 - x[i]) * e;
      warm[2 * sites[i] + 1] += m - x[i] * e;
    }
  }
}
