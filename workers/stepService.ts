import { runSteps } from '../src/common/runSteps';
import type { Step } from '../src/common/steps';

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
    let sent: Found | undefined;
    // Sent again, it would arrive as a copy, and the page would draw everything anew.
    const showNews = ({ activity, found }: Step<Found>): void => {
      show({ activity, found: found === sent ? undefined : found });
      sent = found;
    };
    const start = performance.now();
    const result = await runSteps(
      this.method(problem, () => this.isStopped),
      showNews,
    );
    return { result, seconds: (performance.now() - start) / 1000 };
  }

  stop(): void {
    this.isStopped = true;
  }
}
