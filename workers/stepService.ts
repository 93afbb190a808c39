import type { Step } from '../src/problems/steps';
import { runSteps } from './runSteps';

export interface Solved<Result> {
  result: Result;
  seconds: number;
}

/** Solves one problem at a time, by a method that still ends with a result when it is stopped. */
export class StepService<Problem, Found, Result> {
  private isStopped = false;

  constructor(
    private readonly method: (problem: Problem, isStopped: () => boolean) => Generator<Step<Found>, Result>,
  ) {}

  async solve(problem: Problem, show: (step: Step<Found>) => unknown): Promise<Solved<Result>> {
    this.isStopped = false;
    const start = performance.now();
    const result = await runSteps(
      this.method(problem, () => this.isStopped),
      show,
    );
    return { result, seconds: (performance.now() - start) / 1000 };
  }

  stop(): void {
    this.isStopped = true;
  }
}
