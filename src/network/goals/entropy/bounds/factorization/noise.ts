import { cholesky, gram, invertFactor, logDetOfFactor, solveFactored } from '../../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../../linalg/matrix';
import type { Subproblem } from '../../../determinant/subproblem';
import type { ChosenSide } from './sides';

const BISECTIONS = 11;
const BACKTRACKS = 8;
const MAX_MOVE = 1;
/** Keeps the step finite where nothing holds a site's noise. */
const DAMPING = 1e-3;
/** The barrier's weights on the way to the widest noise. */
const WIDENING = { first: 1, factor: 0.7, last: 0.03, steps: 18 };

/** A model of what is to be minimised, in the logarithms of the noise: its Hessian is Diag(q) − qqᵀ/Σq, with q the stiffness. */
export interface NoiseModel {
  slope: Float64Array;
  stiffness: Float64Array;
}

/** A diagonal D below a node's matrix R, so that R − D is still a covariance. A barrier keeps it so as it moves. */
export class Noise {
  /** ln D of each row, in single precision so that a warm start holds it exactly. */
  readonly logs: Float32Array;
  private readonly trial: Float32Array;
  private readonly matrix: Matrix;
  /** Of R − D. */
  private readonly factor: Matrix;
  private readonly scratch: Matrix;
  private readonly move: Block;
  private readonly amounts: Float64Array;
  private version = -1;

  constructor(
    private readonly node: Subproblem,
    private readonly side: ChosenSide,
  ) {
    const { arena, siteCount: n } = node.objective;
    [this.logs, this.trial] = [new Float32Array(n), new Float32Array(n)];
    [this.matrix, this.factor, this.scratch] = [0, 1, 2].map(() => arena.matrix(n));
    this.move = arena.vector(n);
    this.amounts = new Float64Array(n);
  }

  /** Checks `logs`, and lowers them if they are too high. False if that does not help. */
  verify(): boolean {
    for (let cut = 1e-3; cut < 100; cut *= 4) {
      if (this.fits(this.logs)) return true;
      for (let row = 0; row < this.node.count; row++) this.logs[row] -= cut;
    }
    return false;
  }

  /** Takes nearly the largest multiple of a diagonal, given by its logarithms, less a margin. */
  fill(shape: (row: number) => number, margin: number): boolean {
    const { logs, side } = this;
    const { count, objective } = this.node;
    const setTo = (level: number): Float32Array => {
      for (let row = 0; row < count; row++) logs[row] = level + shape(row);
      return logs;
    };
    let low = Infinity;
    let high = Infinity;
    for (let row = 0; row < count; row++) {
      low = Math.min(low, Math.log(objective.nugget / 4) - shape(row));
      high = Math.min(high, Math.log(side.diagonal[row]) - shape(row));
    }
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = (low + high) / 2;
      if (this.fits(setTo(middle))) low = middle;
      else high = middle;
    }
    setTo(low - margin);
    return this.verify();
  }

  /** Moves towards the D of largest determinant. */
  widen(): void {
    const n = this.node.count;
    const model = { slope: new Float64Array(n).fill(-1), stiffness: new Float64Array(n) };
    const { first, factor, last, steps } = WIDENING;
    for (let k = 0; k < steps && this.step(model, Math.max(last, first * factor ** k)); k++);
  }

  /** After `verify`: a Newton step on the model less `barrier` times ldet(R − D). False if there is none. */
  step({ slope, stiffness }: NoiseModel, barrier: number): boolean {
    const { logs, trial, factor, scratch, amounts } = this;
    const move = this.move.data;
    const { count } = this.node;
    const logDet = logDetOfFactor(factor);
    invertFactor(scratch, factor);
    gram(factor, scratch, 'lower');
    let total = Number.MIN_VALUE;
    for (let i = 0; i < count; i++) {
      amounts[i] = Math.exp(logs[i]);
      total = total + stiffness[i];
    }
    const { data, stride } = factor;
    for (let i = 0; i < count; i++) {
      const push = barrier * amounts[i] * data[i * stride + i];
      const weight = barrier * amounts[i];
      const shared = stiffness[i] / total;
      for (let j = i; j < count; j++)
        data[i * stride + j] = weight * amounts[j] * data[i * stride + j] ** 2 - shared * stiffness[j];
      data[i * stride + i] += push + stiffness[i] + DAMPING;
      move[i] = -slope[i] - push;
    }
    if (!cholesky(factor)) return this.giveUp();
    solveFactored(this.move, factor);

    let largest = MAX_MOVE;
    for (let i = 0; i < count; i++) largest = Math.max(largest, Math.abs(move[i]));
    for (let k = 0, length = MAX_MOVE / largest; k < BACKTRACKS; k++, length *= 0.5) {
      let change = 0;
      let common = 0;
      for (let i = 0; i < count; i++) {
        const own = length * move[i];
        trial[i] = logs[i] + own;
        change += own * (slope[i] + (stiffness[i] * own) / 2);
        common += stiffness[i] * own;
      }
      change -= common ** 2 / total / 2;
      if (!this.fits(trial) || !(change < barrier * (logDetOfFactor(factor) - logDet))) continue;
      logs.set(trial);
      return true;
    }
    return this.giveUp();
  }

  /** Restores the factor, which the next step needs. */
  private giveUp(): false {
    this.verify();
    return false;
  }

  private fits(logs: Float32Array): boolean {
    const { factor, matrix, node } = this;
    if (this.version !== node.version) this.side.whole(matrix);
    this.version = node.version;
    factor.copy(matrix);
    for (let row = 0; row < node.count; row++) factor.addToDiagonal(row, -Math.exp(logs[row]));
    return cholesky(factor);
  }
}
