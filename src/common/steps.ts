/** What a long computation yields on its way. */
export interface Step<Found> {
  activity: string;
  /** What there is to show so far. The same object as before says that nothing is new. */
  found?: Found;
}

/** Solves each problem in turn, and keeps what `summary` makes of it. Stopping leaves out the one that was under way. */
export function* study<Problem, Result, Point>(
  problems: Problem[],
  method: {
    solve: (problem: Problem) => Generator<unknown, Result>;
    title: (problem: Problem) => string;
    summary: (problem: Problem, result: Result) => Point;
  },
  isStopped: () => boolean,
): Generator<Required<Step<Point[]>>, Point[]> {
  const found: Point[] = [];
  for (const problem of problems) {
    const run = method.solve(problem);
    let step = run.next();
    for (; !step.done; step = run.next()) {
      yield { activity: `Solving ${method.title(problem)}`, found };
      if (isStopped()) return found;
    }
    found.push(method.summary(problem, step.value));
  }
  return found;
}
