// Each method at each of several sizes: the paper's Figures 6 to 17.
import { type Step, study } from '../common/steps';
import type { Design } from './assessment';
import { choosePoints, type PointSets } from './pointSets';
import { byMethod, type Method, type Problem } from './problem';
import { findFault, validateProblem } from './validate';

export type Figures = Pick<Design, 'maxPower' | 'isPowerResolved' | 'condition' | 'logDet'>;

export interface SizePoint {
  size: number;
  designs: Record<Method, Figures>;
}

const MAX_SIZES = 12;

export function figuresOf({ maxPower, isPowerResolved, condition, logDet }: Design): Figures {
  return { maxPower, isPowerResolved, condition, logDet };
}

/** Evenly spaced sizes up to the problem's own, without those that the kept points rule out. */
export function studySizes(
  problem: Problem,
  isStopped: () => boolean = () => false,
): Generator<Required<Step<SizePoint[]>>, SizePoint[]> {
  validateProblem(problem);
  const stride = Math.ceil(problem.size / MAX_SIZES);
  const problems = Array.from({ length: MAX_SIZES }, (_, k) => ({
    ...problem,
    size: problem.size - k * stride,
  })).filter((each) => !findFault(each));
  const summary = ({ size }: Problem, { designs }: PointSets): SizePoint => ({
    size,
    designs: byMethod((method) => figuresOf(designs[method])),
  });
  return study(problems.reverse(), { solve: choosePoints, title: ({ size }) => `for ${size}`, summary }, isStopped);
}
