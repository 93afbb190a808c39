import { uncompressed } from '../src/inverse/compression';
import { operatorOf } from '../src/inverse/operator';
import { withoutSensors } from '../src/inverse/posterior';
import { freePlaces, type Problem, sizeOf } from '../src/inverse/problem';
import { Arena } from '../src/linalg/arena';
import { gram } from '../src/linalg/kernels';
import { CappedSimplexMaximiser, type ConcaveFunction } from '../src/optimize/cappedSimplex';
import { DesignCriterion } from '../src/optimize/designCriterion';

/** The D relaxation by the same interior-point method on the same kernels, but with all of F and the whole Hessian. */
export function denseRelaxation(problem: Problem, gap: number): number {
  const [arena, operator, places] = [new Arena(), operatorOf(problem), freePlaces(problem)];
  const [n, size] = [places.length, sizeOf(problem)];
  const { matrix: features } = uncompressed(arena, operator, places);
  const criterion = new DesignCriterion(arena, 'D', { features, freeCount: n, spread: null, ridge: 1 });
  const [whitened, hessian] = [arena.matrix(operator.modes, n), arena.matrix(n)];
  const dense: ConcaveFunction = {
    gradient: criterion.gradient,
    evaluate: (x) => criterion.evaluate(x),
    curvature: () => {
      gram(hessian, criterion.whitened.gather(whitened, places));
      const { data } = hessian;
      for (let at = 0; at < data.length; at++) data[at] *= data[at];
      return hessian;
    },
  };
  const x = new Float64Array(n).fill(size / n);
  const value = new CappedSimplexMaximiser(arena, n).maximise(dense, x, n, size, { gap, cutoff: -Infinity });
  return withoutSensors(operator).D - value;
}
