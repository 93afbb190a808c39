// Interpolation points, for the page. Each piece of work has a worker of its own.
import { runSteps } from '../src/common/runSteps';
import type { Step } from '../src/common/steps';
import { coneProgram } from '../src/interpolation/coneProgram';
import { choosePoints, type Found, type PointSets } from '../src/interpolation/pointSets';
import type { Problem } from '../src/interpolation/problem';
import { restoreSets } from '../src/interpolation/savedSets';
import { type SizePoint, studySizes } from '../src/interpolation/sizeStudy';
import { StepService } from './stepService';

export class InterpolationService extends StepService<Problem, Found, PointSets> {
  readonly restore = restoreSets;

  constructor() {
    super(choosePoints);
  }

  studySizes(problem: Problem, show: (step: Required<Step<SizePoint[]>>) => unknown): Promise<SizePoint[]> {
    return runSteps(studySizes(problem), show);
  }

  /** A blob crosses to the page without being copied. */
  coneProgram(problem: Problem): Blob {
    return new Blob([coneProgram(problem)], { type: 'text/plain' });
  }
}
